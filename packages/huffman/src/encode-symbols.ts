/** Writes symbols in a given canonical code, highest bit first, with no header. */
import { BitWriter, ByteWriter, CodecError, allocateBytes } from '@dopql/internal';
import { completeByteCode } from './canonical.js';
import { countSymbols } from './counts.js';

/** With up to 7 bits pending, this many more fit a 32-bit buffer. */
const WORD_BITS = 24;

/** Packed codewords. */
export interface EncodedSymbols {
  /** The codewords, highest bit first, the last byte padded with zeros. */
  bytes: Uint8Array<ArrayBuffer>;
  /** How many bits of `bytes` are codewords. */
  bitLength: number;
}

/** Packs `symbols` in the canonical code of `lengths`, which must be complete or a lone 1. */
export function encodeSymbols(symbols: Uint8Array, lengths: ArrayLike<number>): EncodedSymbols {
  const order = completeByteCode(lengths);
  const bitLength = measure(symbols, lengths);

  // An entry is the low 24 bits of a code above its length. In a complete code of at most 256
  // symbols, every higher bit is 1.
  const entries = new Int32Array(lengths.length);
  let code = 0;
  let length = 0;
  for (const symbol of order.symbols) {
    for (; length < lengths[symbol]; length++) code <<= 1;
    entries[symbol] = (code++ << 8) | length;
  }
  const pack = length <= WORD_BITS ? packShortCodes : packLongCodes;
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
  for (let i = 0; i < symbols.length; i++) {
    const entry = entries[symbols[i]];
    buffer = (buffer << (entry & 0xff)) | (entry >>> 8);
    pending += entry & 0xff;
    // Storing a whole word every time is cheaper than a branch on whether a byte is full.
    const word = buffer << (32 - pending);
    if (at + 4 <= size) view.setInt32(at, word);
    else for (let k = 0; at + k < size; k++) bytes[at + k] = word >>> (24 - 8 * k);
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
  for (let i = 0; i < symbols.length; i++) {
    const entry = entries[symbols[i]];
    let length = entry & 0xff;
    for (; length > WORD_BITS; length--) writer.write(1, 1);
    writer.write(entry >>> 8, length);
  }
  writer.padToByte();
  return writer.output.bytes;
}
