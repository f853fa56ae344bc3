import { decode, type DecodeOptions } from '@dopql/container';
import { readWhole } from '../io/input.js';
import { writeResult, type OutputOptions } from '../io/output.js';
import { announce } from '../io/progress.js';

export function execute(
  file: string | undefined,
  flags: OutputOptions & DecodeOptions,
): Promise<void> {
  return writeResult(file, flags, async () => {
    const text = await readWhole(file);
    announce('Decoding', text.length);
    return decode(text, flags);
  });
}
