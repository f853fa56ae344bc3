import { unpackPieces, type DecodeOptions } from '@dopql/container';
import { runChunks } from '@dopql/vm';
import { writeResult, type OutputOptions } from '../io/output.js';
import { readProgram } from '../source.js';

export function execute(
  file: string | undefined,
  flags: OutputOptions & DecodeOptions,
): Promise<void> {
  const { maxCommands, maxOutputLength, maxSteps = Infinity } = flags;
  return writeResult(file, flags, async () => {
    const { text, packed } = await readProgram(file, flags.text);
    const source = packed ? unpackPieces(text, flags) : text;
    return runChunks(source, { maxCommands, maxOutputLength, maxSteps });
  });
}
