/** Writes the codewords of many symbols, highest bit first. */
import { allocateBytes, CodecError, concatBytes, typeName } from '@dopql/internal';
import { kernel } from '../generated/pack.js';
import { longestOf, WORD_BITS, type Codebook } from './codebook.js';
import { kernelGate } from './kernel-gate.js';

/** Counts symbols. */
const isWorthKernel = /* @__PURE__ */ kernelGate(1024, 8192);
const CHUNK_SYMBOLS = 32_768;

/** Packed codewords. */
export interface EncodedSymbols {
  /** The bits, with the last byte padded. */
  bytes: Uint8Array<ArrayBuffer>;
  /** How many bits of `bytes` are not padding. */
  bitLength: number;
}

/** Packs `symbols`, and pads them with zeros. Throws if one has no codeword. */
export function pack(book: Codebook, symbols: ArrayLike<unknown>): EncodedSymbols {
  const suitsKernel =
    symbols.length >= book.lengths.length / 8 &&
    (symbols instanceof Uint8Array || symbols instanceof Uint16Array) &&
    longestOf(book) <= WORD_BITS &&
    isWorthKernel(symbols.length);
  const packed = suitsKernel && packInKernel(book, symbols);
  if (packed) return packed;
  let bitLength = 0;
  for (let i = 0; i < symbols.length; i++) bitLength += lengthOf(book, symbols[i], i);
  const bytes = allocateBytes(Math.ceil(bitLength / 8));
  writeCodewords(book, symbols as ArrayLike<number>, bytes);
  return { bytes, bitLength };
}

/** The length of the codeword of `symbol`. Throws if it has none. */
export function lengthOf({ lengths }: Codebook, symbol: unknown, offset?: number): number {
  const length = typeof symbol === 'number' && lengths[symbol];
  if (length) return length;
  throw noCodeword(symbol, offset);
}

export function noCodeword(symbol: unknown, offset?: number): CodecError {
  const place = offset === undefined ? '' : ` at offset ${offset}`;
  const message =
    typeof symbol === 'number'
      ? `symbol ${symbol}${place} has no code`
      : `the symbol${place} must be a number, not ${typeName(symbol)}`;
  return new CodecError('INVALID_ARGUMENT', message, { offset });
}

/** Invariant: the lowest `held` bits of `buffer` belong at `at`, and there are under 16. */
function writeCodewords(book: Codebook, symbols: ArrayLike<number>, bytes: Uint8Array): void {
  const { lengths, codewords } = book;
  let buffer = 0;
  let held = 0;
  let at = 0;
  for (let i = 0; i < symbols.length; i++) {
    let length = lengths[symbols[i]];
    let codeword = codewords[symbols[i]];
    while (length > 16) {
      length -= 8;
      buffer = (buffer << 8) | ((codeword >> Math.min(length, 31)) & 0xff);
      bytes[at++] = buffer >> held;
      if (length <= 16) codeword &= (1 << length) - 1;
    }
    buffer = (buffer << length) | codeword;
    held += length;
    if (held < 16) continue;
    held -= 16;
    bytes[at++] = buffer >> (held + 8);
    bytes[at++] = buffer >> held;
  }
  if (held > 0) bytes[at] = (buffer << (16 - held)) >> 8;
  if (held > 8) bytes[at + 1] = buffer << (16 - held);
}

/** Returns nothing if a symbol has no codeword, or if there is no WebAssembly. */
function packInKernel(
  book: Codebook,
  symbols: Uint8Array | Uint16Array,
): EncodedSymbols | undefined {
  const width = symbols.BYTES_PER_ELEMENT;
  // Every value of an element has an entry, so the kernel needs no bounds check.
  const entries = Math.max(256 ** width, 4 * Math.ceil(book.lengths.length / 4));
  const input = new Uint8Array(symbols.buffer, symbols.byteOffset, symbols.byteLength);
  return kernel.use(5 * entries + 6 * CHUNK_SYMBOLS + 16, ({ base, bytes, exports }) => {
    const codewords = base + entries;
    const source = codewords + 4 * entries;
    const target = source + 2 * CHUNK_SYMBOLS;
    bytes.fill(0, base, codewords).set(book.lengths, base);
    new Int32Array(bytes.buffer, codewords).set(book.codewords);
    exports.reset();
    const pieces: Uint8Array[] = [];
    for (let at = 0, bitLength = 0; ; at += CHUNK_SYMBOLS) {
      const count = Math.min(CHUNK_SYMBOLS, symbols.length - at);
      bytes.set(input.subarray(width * at, width * (at + count)), source);
      const bits = exports.pack(base, codewords, source, count, width, target);
      if (bits < 0) return undefined;
      if (at + count === symbols.length) {
        pieces.push(bytes.subarray(target, target + Math.ceil(bits / 8)));
        return { bytes: concatBytes(pieces), bitLength: bitLength + bits };
      }
      pieces.push(bytes.slice(target, target + (bits >> 3)));
      bitLength += bits & ~7;
    }
  });
}
