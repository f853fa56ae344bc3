/** The lite encoder. */
import type { BytesOrString } from '@dopql/internal';
import type { Ascii85EncodeOptions } from '../options.js';
import { attempt, bytesOf, checkFlags, fail } from './faults.js';
import { Code, Form } from './forms.js';

export function encodeText(
  alphabet: string,
  form: Form,
  input: BytesOrString,
  options: Ascii85EncodeOptions = {},
): string {
  const bytes = bytesOf(typeof input === 'string' ? new TextEncoder().encode(input) : input);
  const { length } = bytes;
  checkFlags(options, ['pad', form === Form.Ascii85 && 'frame']);
  const { pad, frame } = options;
  if (form === Form.Z85 && !pad && length % 4) fail('INVALID_LENGTH', length - (length % 4), 'pad');
  return attempt('STRING_TOO_LONG', () => {
    let text = frame === true ? '<~' : '';
    const codes: number[] = [];
    for (let at = 0; at < length;) {
      let count = 0;
      // A batch is few enough arguments for one call.
      for (; at < length && count < 4000; at += 4) {
        // Bytes past the end are undefined, which shifts as zero.
        const value =
          ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) >>> 0;
        const dropped = pad || at + 4 < length ? 0 : at + 4 - length;
        if (form === Form.Ascii85 && !value && !dropped) codes[count++] = Code.Z;
        else {
          codes[count++] = alphabet.charCodeAt(((value / 85 ** 4) >>> 0) % 85);
          codes[count++] = alphabet.charCodeAt(((value / 85 ** 3) >>> 0) % 85);
          codes[count++] = alphabet.charCodeAt(((value / 85 ** 2) >>> 0) % 85);
          codes[count++] = alphabet.charCodeAt(((value / 85) >>> 0) % 85);
          codes[count++] = alphabet.charCodeAt(value % 85);
          count -= dropped;
        }
      }
      codes.length = count;
      text += String.fromCharCode(...codes);
    }
    return frame ? `${text}~>` : text;
  });
}
