import { unpackPieces, type CommandLimitOptions } from '@dopql/container';
import { writeResult, type OutputOptions } from '../io/output.js';
import { announce } from '../io/progress.js';
import { withPacked } from '../source.js';

export function execute(
  file: string | undefined,
  flags: OutputOptions & CommandLimitOptions,
): Promise<void> {
  return writeResult(file, flags, () =>
    withPacked(file, flags.text, (text) => {
      announce('Unpacking', text.length);
      return unpackPieces(text, flags).pieces();
    }),
  );
}
