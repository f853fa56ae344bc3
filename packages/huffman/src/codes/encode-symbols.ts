/** Writes symbols in a given canonical code, highest bit first, with no header. */
import {
  allocateBytes,
  BitWriter,
  bytesToEncode,
  ByteWriter,
  CodecError,
  type BytesOrString,
} from '@dopql/internal';
import { completeByteCode } from './canonical.js';
import { ENTRY_BITS, codewordEntries, writeCodeword } from './codewords.js';
import { countSymbols } from './counts.js';

/** Packed codewords. */
export interface EncodedSymbols {
  /** The codewords, highest bit first, the last byte padded with zeros. */
  bytes: Uint8Array<ArrayBuffer>;
  /** How many bits of `bytes` are codewords. */
  bitLength: number;
}

/**
 * Packs bytes in the canonical code of `lengths`, which must be a complete code or a single length
 * of 1.
 */
export function encodeSymbols(input: BytesOrString, lengths: ArrayLike<number>): EncodedSymbols {
  const symbols = bytesToEncode(input, 'the symbols');
  const order = completeByteCode(lengths);
  const bitLength = measure(symbols, lengths);
  const entries = codewordEntries(order, lengths);
  const pack = order.counts.length - 1 <= ENTRY_BITS ? packShortCodes : packLongCodes;
  return { bytes: pack(symbols, entries, Math.ceil(bitLength / 8)), bitLength };
}

/** The bits that `symbols` take. Throws if one has no code. */
function measure(symbols: Uint8Array, lengths: ArrayLike<number>): number {
  const counts = countSymbols(symbols);
  let bitLength = 0;
  for (let symbol = 0; symbol < counts.length; symbol++) {
    if (counts[symbol] === 0) continue;
    if (!lengths[symbol]) {
      const offset = symbols.indexOf(symbol);
      throw new CodecError('INVALID_ARGUMENT', `symbol ${symbol} at offset ${offset} has no code`, {
        offset,
      });
    }
    bitLength += counts[symbol] * lengths[symbol];
  }
  return bitLength;
}

/** Invariant: the lowest `pending` bits of `buffer` belong at `at`, and there are under 8. */
function packShortCodes(
  symbols: Uint8Array,
  entries: Int32Array,
  size: number,
): Uint8Array<ArrayBuffer> {
  const bytes = allocateBytes(size);
  const view = new DataView(bytes.buffer);
  let buffer = 0;
  let pending = 0;
  let at = 0;
  let i = 0;
  // Two codewords at a time, while they fit beside the pending bits and four bytes can be stored.
  for (const last = symbols.length - 1; i < last && at + 4 <= size; i += 2) {
    const first = entries[symbols[i]];
    const second = entries[symbols[i + 1]];
    const length = (first + second) & 0xff;
    if (length > ENTRY_BITS) break;
    buffer = (buffer << length) | ((first >>> 8) << (second & 0xff)) | (second >>> 8);
    pending += length;
    view.setInt32(at, buffer << (32 - pending));
    at += pending >> 3;
    pending &= 7;
  }
  for (; i < symbols.length; i++) {
    const entry = entries[symbols[i]];
    buffer = (buffer << (entry & 0xff)) | (entry >>> 8);
    pending += entry & 0xff;
    // Storing four bytes every time is cheaper than a branch on whether a byte is full.
    const aligned = buffer << (32 - pending);
    if (at + 4 <= size) view.setInt32(at, aligned);
    else for (let k = 0; at + k < size; k++) bytes[at + k] = aligned >>> (24 - 8 * k);
    at += pending >> 3;
    pending &= 7;
  }
  return bytes;
}

function packLongCodes(
  symbols: Uint8Array,
  entries: Int32Array,
  size: number,
): Uint8Array<ArrayBuffer> {
  const writer = new BitWriter(new ByteWriter(size));
  for (let i = 0; i < symbols.length; i++) writeCodeword(writer, entries[symbols[i]]);
  writer.padToByte();
  return writer.output.bytes;
}
