import { decode, type DecodeOptions } from '@dopql/container';
import { writeResult, type OutputOptions } from '../io/output.js';
import { progressOf } from '../io/progress.js';
import { withPacked } from '../source.js';

export function execute(
  file: string | undefined,
  flags: OutputOptions & DecodeOptions,
): Promise<void> {
  return writeResult(file, flags, () =>
    withPacked(file, flags.text, (text) =>
      decode(text, { ...flags, onProgress: progressOf('Decoding', text.length) }),
    ),
  );
}
