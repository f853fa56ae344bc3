/** The lite decoder: the rules of ../decoder.ts, for a text that is all there. */
import type { BytesOrString, DecodedPrefix, TruncationOptions } from '@dopql/internal';
import { attempt, bytesOf, checkFlags, fail } from './faults.js';
import { Code, Form } from './forms.js';

const enum Phase {
  Digits,
  /** Within `~>`. */
  Closing,
  Closed,
}

/** By variant, the value of each character that is a digit. */
const tables: number[][] = [];

/** With `isPrefix`, the text ends at `~>`, which it must have. */
export function decodeText(
  alphabet: string,
  form: Form,
  input: BytesOrString,
  options: TruncationOptions = {},
  isPrefix?: boolean,
): DecodedPrefix {
  const isString = typeof input === 'string';
  const text = isString ? input : bytesOf(input);
  const { length } = text;
  const codeAt = (at: number): number =>
    isString ? (text as string).charCodeAt(at) : (text as Uint8Array)[at];
  checkFlags(options, ['allowTruncated']);
  const { allowTruncated } = options;
  const isAdobe = form === Form.Ascii85;
  const table = (tables[form] ??= []);
  if (!table.length) for (let digit = 85; digit--;) table[alphabet.charCodeAt(digit)] = digit;
  // Exact for text that is all digits. Writes past the end are dropped.
  const output = attempt(
    'OUT_OF_MEMORY',
    () => new Uint8Array(Math.min(length * (isAdobe ? 4 : 0.8), 2 ** 30)),
  );
  let written = 0;
  let value = 0;
  let count = 0;
  let start = 0;
  let phase = Phase.Digits;
  let framed = false;
  const hasUtf8Bom = text[0] === 0xef && text[1] === 0xbb && text[2] === 0xbf;
  let at = hasUtf8Bom ? 3 : +(codeAt(0) === Code.Bom);

  const write = (word: number): void => {
    output[written++] = word >> 24;
    output[written++] = word >> 16;
    output[written++] = word >> 8;
    output[written++] = word;
  };

  const endGroup = (mayBeCut?: boolean): void => {
    if (count === 1) fail('TRUNCATED', start);
    if (!count) return;
    const scale = 85 ** (5 - count);
    if (value * scale + (mayBeCut ? 0 : scale - 1) >= 2 ** 32) fail('GROUP_OVERFLOW', start);
    write(Math.min(value * scale + scale, 2 ** 32) - 1);
    written -= 5 - count;
    value = count = 0;
  };

  for (; at < length && !(isPrefix && phase === Phase.Closed); at++) {
    // Whole groups of digits. Anything else makes the sum NaN or too large, and is left to the rules.
    for (; !count && !phase && at + 5 < length; at += 5) {
      const word =
        (((table[codeAt(at)] * 85 + table[codeAt(at + 1)]) * 85 + table[codeAt(at + 2)]) * 85 +
          table[codeAt(at + 3)]) *
          85 +
        table[codeAt(at + 4)];
      if (!(word < 2 ** 32)) break;
      write(word);
    }
    const code = codeAt(at);
    const digit = table[code];
    if (digit >= 0 && !phase) {
      if (!count) start = at;
      value = value * 85 + digit;
      if (++count > 4) endGroup();
    } else if (code === Code.Space || (code > 8 && code < 14) || (isAdobe && !code)) continue;
    else if (phase === Phase.Closed) fail('TRAILING_DATA', at);
    else if (phase && code === Code.GreaterThan) {
      endGroup();
      phase = Phase.Closed;
    } else if (isAdobe && !phase && code === Code.Z && !count) {
      count = 5;
      endGroup();
    } else if (!isAdobe || phase || code !== Code.Tilde) fail('INVALID_DIGIT', at);
    else if (count === 1 && value === 27 && !written && !framed) {
      framed = true;
      value = count = 0;
    } else phase = Phase.Closing;
  }
  if (phase) endGroup();
  if (!allowTruncated && phase < Phase.Closed && (phase || framed || isPrefix))
    fail('TRUNCATED', at);
  if (count > 1 && form !== Form.Z85) endGroup(allowTruncated);
  else if (count && !allowTruncated) fail('TRUNCATED', start);
  if (written > 2 ** 30) fail('OUTPUT_LIMIT');
  return { data: written < output.length ? output.slice(0, written) : output, bytesRead: at };
}
