import { unpack, type CommandLimitOptions } from '@dopql/container';
import { readWhole } from '../io/input.js';
import { writeResult, type OutputOptions } from '../io/output.js';
import { announce } from '../io/progress.js';

export function execute(
  file: string | undefined,
  flags: OutputOptions & CommandLimitOptions,
): Promise<void> {
  return writeResult(file, flags, async () => {
    const text = await readWhole(file);
    announce('Unpacking', text.length);
    return unpack(text, flags);
  });
}
