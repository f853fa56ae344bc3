import { unpack, type DecodeOptions } from '@dopql/container';
import { runChunks } from '@dopql/vm';
import { readWhole } from '../io/input.js';
import { writeResult, type OutputOptions } from '../io/output.js';
import { holdsPacked, toSource } from '../source.js';

export function execute(
  file: string | undefined,
  flags: OutputOptions & DecodeOptions,
): Promise<void> {
  const { maxCommands, maxOutputLength, maxSteps = Infinity } = flags;
  return writeResult(file, flags, async () => {
    const bytes = await readWhole(file);
    const source = holdsPacked(file, bytes) ? unpack(bytes, flags) : toSource(file, bytes);
    return runChunks(source, { maxCommands, maxOutputLength, maxSteps });
  });
}
