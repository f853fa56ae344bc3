/** LZ78 (Ziv and Lempel, 1978), in a packed form and a text form; see the README. */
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
import { decodePacked, encodePacked } from './packed.js';
import { PHRASE_COUNTS } from './phrases.js';
import { decodeText, encodeText, isDigit } from './text.js';

/** For {@link lz78}'s `encode`. */
export interface Lz78Options {
  /** Bits, the default, or labels in decimal digits. Either comes as bytes. */
  form?: 'packed' | 'text';
  /**
   * The most phrases in the dictionary, below 2^24. Then the packed form starts a new one (default
   * 65,535) and the text form stops adding to it (default 4,194,303).
   */
  maxPhrases?: number;
}

/** For {@link lz78}'s `decode`. */
export interface Lz78DecodeOptions extends OutputLimitOptions {
  /** The only form to accept. By default the first byte tells. */
  form?: 'packed' | 'text';
}

function isTextForm(form: unknown, fallback: boolean): boolean {
  if (form === undefined) return fallback;
  if (form === 'packed' || form === 'text') return form === 'text';
  throw new CodecError('INVALID_ARGUMENT', "form must be 'packed' or 'text'", { option: 'form' });
}

function encode(input: BytesOrString, options: Lz78Options = {}): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  checkOptions(options);
  const isText = isTextForm(options.form, false);
  const fallback = isText ? 0x3f_ffff : 0xffff;
  const maxPhrases = integerOption(options.maxPhrases, 'maxPhrases', PHRASE_COUNTS, fallback);
  return isText ? encodeText(bytes, maxPhrases) : encodePacked(bytes, maxPhrases);
}

function decode(input: BytesInput, options: Lz78DecodeOptions = {}): Uint8Array<ArrayBuffer> {
  const bytes = asBytes(input);
  const limit = outputLimit(options);
  const isText = isTextForm(options.form, isDigit(bytes[0]));
  return isText ? decodeText(bytes, limit) : decodePacked(bytes, limit);
}

/** LZ78: each step names the longest known phrase and adds one byte, which makes a new phrase. */
export const lz78 = {
  /** Compresses any bytes, in the packed form unless `form` is `'text'`. */
  encode,
  /** Restores either form. */
  decode,
};
