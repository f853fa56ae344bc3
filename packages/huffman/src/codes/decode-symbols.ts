/** Reads bytes in a given canonical code, highest bit first. */
import {
  asBytes,
  checkOutputLength,
  outputLimit,
  type BytesInput,
  type OutputLimitOptions,
} from '@dopql/internal';
import { canonicalCodebook } from '../prefix/codebook.js';
import { Decoder } from '../prefix/decoder.js';
import { checkBitLength, Unpacker, type BitRange } from '../prefix/unpack.js';
import { badLengths, completeByteCode } from './canonical.js';

/** Options of {@link decodeSymbols}. */
export interface DecodeSymbolsOptions extends OutputLimitOptions {
  /** How many bits to decode. All of them by default, so padding would be read as codewords. */
  bitLength?: number;
}

/** Decodes exactly `bitLength` bits in the canonical code of `lengths`. */
export function decodeSymbols(
  input: BytesInput,
  lengths: ArrayLike<number>,
  options: DecodeSymbolsOptions = {},
): Uint8Array<ArrayBuffer> {
  const bytes = asBytes(input);
  const limit = outputLimit(options);
  const { bitLength = bytes.length * 8 } = options;
  return readSymbols(bytes, { start: 0, end: checkBitLength(bitLength, bytes) }, lengths, limit);
}

/** Decodes the bits in `range`, which lies within `bytes`, to at most `limit` symbols. */
export function readSymbols(
  bytes: Uint8Array,
  range: BitRange,
  lengths: ArrayLike<number>,
  limit: number,
): Uint8Array<ArrayBuffer> {
  const order = completeByteCode(lengths);
  const bitLength = range.end - range.start;
  if (bitLength === 0) return new Uint8Array(0);
  if (order.symbols.length === 0) throw badLengths('under-subscribed: no symbol has a code');
  checkOutputLength(Math.ceil(bitLength / (order.counts.length - 1)), limit);

  const decoder = new Decoder(canonicalCodebook(order, lengths.length));
  const unpacker = new Unpacker(decoder, bytes, range);
  const symbols = unpacker.read(limit + 1);
  checkOutputLength(symbols.length, limit);
  if (unpacker.position < range.end) throw unpacker.fault();
  return symbols as Uint8Array<ArrayBuffer>;
}
