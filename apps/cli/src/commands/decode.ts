import { CodecError, decode, findAll, type DecodeOptions, type Found } from '@dopql/container';
import { writeResult, type OutputOptions } from '../io/output.js';
import { progressOf } from '../io/progress.js';
import { report } from '../io/terminal.js';
import { throwWithPointer, withFlags } from '../pointers.js';
import { withPacked } from '../source.js';

/** One bad message hides none of the others, but the command fails in the end. */
function* decodeEach(messages: Found[], options: DecodeOptions): Generator<Uint8Array | string> {
  let failures = 0;
  for (const [at, { text, error }] of messages.entries()) {
    try {
      if (error) throw error;
      yield decode(text, { ...options, onProgress: progressOf('Decoding', text.length) });
      yield '\n';
    } catch (failure) {
      if (!(failure instanceof CodecError)) throw failure;
      failures++;
      report(`message ${at + 1}: ${withFlags(failure.message)}`);
    }
  }
  if (failures > 0) throw new Error(`${failures} of ${messages.length} messages could not be read`);
}

export function execute(
  file: string | undefined,
  flags: OutputOptions & DecodeOptions & { all?: boolean },
): Promise<void> {
  return writeResult(file, flags, () =>
    withPacked(file, flags.text, (text) => {
      const messages = flags.all ? findAll(text, flags) : [];
      if (messages.length > 0) return decodeEach(messages, flags);
      // With --all, this says why the text holds no message.
      return decode(text, { ...flags, onProgress: progressOf('Decoding', text.length) });
    }).catch(throwWithPointer),
  );
}
