/** Base85 one group at a time, as plain data, for teaching. Meant for short inputs. */
import {
  asStringOrBytes,
  bytesToEncode,
  ByteWriter,
  checkOptions,
  CodecError,
  refuseOption,
  type BytesOrString,
} from '@dopql/internal';
import { Decoder } from './decoder.js';
import { checkLength, writeGroups } from './groups.js';
import { ASCII_85, RFC_1924, Z_85, type Variant } from './variants.js';

export { CodecError, type CodecErrorCode, type BytesOrString } from '@dopql/internal';

/** Options of {@link encodeSteps} and {@link decodeSteps}. */
export interface Base85StepOptions {
  /** Default `rfc1924`. */
  variant?: 'rfc1924' | 'ascii85' | 'z85';
}

/** One group. Encoding goes from `bytes` to `text`, and decoding the other way. */
export interface Base85Step {
  /** Four, or fewer in a last group. */
  bytes: number[];
  /** The group as one number. A writer fills a short group with zero bytes, and a reader with 84s. */
  value: number;
  /** The five digits of `value` in base 85, highest first. */
  digits: number[];
  /** A character for each byte and one more, or Ascii85's `z`. */
  text: string;
}

const VARIANTS = { rfc1924: RFC_1924, ascii85: ASCII_85, z85: Z_85 };

function readVariant(options: Base85StepOptions): Variant {
  checkOptions(options);
  refuseOption(options, 'pad', 'add the zero bytes to the input', false);
  const { variant = 'rfc1924' } = options;
  if (typeof variant === 'string' && Object.hasOwn(VARIANTS, variant)) return VARIANTS[variant];
  const message = "variant must be 'rfc1924', 'ascii85' or 'z85'";
  throw new CodecError('INVALID_ARGUMENT', message, { option: 'variant' });
}

function groupsOf(digits: string, adobe: boolean): string[] {
  return digits.match(adobe ? /z|.{1,5}/g : /.{1,5}/g) ?? [];
}

/**
 * One step for each four bytes. Throws as the variant's `encode` does.
 *
 * @example
 * ```js
 * import { encodeSteps } from '@dopql/base85/steps';
 *
 * const [{ value, digits, text }] = encodeSteps('Hell');
 * console.log(value, digits.join(' '), text); // => 1214606444 23 22 66 52 49 NM&qn
 * ```
 */
export function encodeSteps(input: BytesOrString, options: Base85StepOptions = {}): Base85Step[] {
  const all = bytesToEncode(input);
  const rules = readVariant(options);
  checkLength(rules, all.length, false);
  return groupsOf(writeGroups(rules, all, false), rules.adobe).map((text, index) => {
    const bytes = [...all.subarray(4 * index, 4 * index + 4)];
    const value = [0, 1, 2, 3].reduce((sum, at) => sum * 256 + (bytes[at] ?? 0), 0);
    const digits = [4, 3, 2, 1, 0].map((power) => Math.floor(value / 85 ** power) % 85);
    return { bytes, value, digits, text };
  });
}

/** One step for each group of digits. Throws as the variant's `decode` does. */
export function decodeSteps(input: BytesOrString, options: Base85StepOptions = {}): Base85Step[] {
  const rules = readVariant(options);
  const output = new ByteWriter();
  const decoder = new Decoder(rules, output, { allowTruncated: false });
  decoder.write(asStringOrBytes(input));
  decoder.finish();
  const all = output.take();
  // The decoder has checked the text, so only what it skips is left to drop.
  const printed = new TextDecoder().decode(bytesToEncode(input)).replace(/[^!-~]/g, '');
  const body = rules.adobe ? printed.replace(/^<~(?!>$)|~>.*$/g, '') : printed;
  return groupsOf(body, rules.adobe).map((text, index) => {
    const spelled = rules.adobe && text === 'z' ? '!!!!!' : text.padEnd(5, rules.alphabet[84]);
    const digits = Array.from(spelled, (digit) => rules.alphabet.indexOf(digit));
    const value = digits.reduce((sum, digit) => sum * 85 + digit);
    return { bytes: [...all.subarray(4 * index, 4 * index + 4)], value, digits, text };
  });
}
