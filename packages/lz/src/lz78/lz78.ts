/** LZ78 (Ziv and Lempel, 1978), packed, bare or as text; see FORMAT.md. */
import {
  asBytes,
  bytesToEncode,
  checkOptions,
  CodecError,
  outputLimit,
  type BytesInput,
  type BytesOrString,
  type OutputLimitOptions,
} from '@dopql/internal';
import { integerOption } from '../options.js';
import { decodeBare, decodePacked, encodeBare, encodePacked } from './packed.js';
import { PHRASE_COUNTS } from './phrases.js';
import { decodeText, encodeText, isDigit } from './text.js';

/** For {@link lz78}'s `encode`. */
export interface Lz78Options {
  /**
   * `'packed'` (the default) is bits after a header, `'bare'` has no header, and `'text'` has
   * decimal labels.
   */
  form?: 'packed' | 'bare' | 'text';
  /**
   * The most phrases in the dictionary, below 2^24. Then the text form stops adding to it, and the
   * others start a new one. Default 65,535 for the packed form, and otherwise 4,194,303.
   */
  maxPhrases?: number;
}

/** For {@link lz78}'s `decode`. */
export interface Lz78DecodeOptions extends OutputLimitOptions {
  /** The only form to accept. By default the first byte tells packed from text. */
  form?: 'packed' | 'bare' | 'text';
  /** The encoder's `maxPhrases`. Only the bare form needs it. */
  maxPhrases?: number;
}

type Form = NonNullable<Lz78Options['form']>;

function readForm(form: unknown, fallback: Form): Form {
  if (form === undefined) return fallback;
  if (form === 'packed' || form === 'bare' || form === 'text') return form;
  throw new CodecError('INVALID_ARGUMENT', "form must be 'packed', 'bare' or 'text'", {
    option: 'form',
  });
}

function readMaxPhrases({ maxPhrases }: Lz78Options, form: Form): number {
  return integerOption(
    maxPhrases,
    'maxPhrases',
    PHRASE_COUNTS,
    form === 'packed' ? 0xffff : 0x3f_ffff,
  );
}

function encode(input: BytesOrString, options: Lz78Options = {}): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  checkOptions(options);
  const form = readForm(options.form, 'packed');
  const write = { packed: encodePacked, bare: encodeBare, text: encodeText }[form];
  return write(bytes, readMaxPhrases(options, form));
}

function decode(input: BytesInput, options: Lz78DecodeOptions = {}): Uint8Array<ArrayBuffer> {
  const bytes = asBytes(input);
  const limit = outputLimit(options);
  const form = readForm(options.form, isDigit(bytes[0]) ? 'text' : 'packed');
  if (form === 'bare') return decodeBare(bytes, readMaxPhrases(options, form), limit);
  return form === 'text' ? decodeText(bytes, limit) : decodePacked(bytes, limit);
}

/**
 * LZ78: each step names the longest known phrase and adds one byte, which makes a new phrase.
 *
 * @example
 * ```js
 * import { lz78 } from '@dopql/lz';
 *
 * const packed = lz78.encode('to be or not to be');
 * console.log(new TextDecoder().decode(lz78.decode(packed))); // => to be or not to be
 * ```
 */
export const lz78 = {
  /** Compresses any bytes, in the packed form unless `form` names another. */
  encode,
  /** Decompresses any form. For the bare form, pass `form: 'bare'`. */
  decode,
};
