/** Reads many codewords, highest bit first. */
import {
  allocateBytes,
  checkInteger,
  Spares,
  takingMemory,
  truncated,
  type CodecError,
} from '@dopql/internal';
import { kernel } from '../generated/unpack.js';
import { windowAt } from './bit-order.js';
import { longestOf, WORD_BITS, type Codebook } from './codebook.js';
import { indexOf, LENGTH_MASK, type Decoder } from './decoder.js';
import { buildGroups, readGroups } from './groups.js';
import { kernelGate } from './kernel-gate.js';

/** Counts bits. */
const isWorthKernel = /* @__PURE__ */ kernelGate(2048, 8192);
/** One group for this many bits of input keeps building them cheaper than decoding. */
const BITS_A_GROUP = 128;
const MIN_GROUP_BITS = 6;
const SCRATCH_SYMBOLS = 4096;
const CHUNK_BYTES = 16_384;
const CHUNK_SYMBOLS = 65_536;

/** Bytes for an alphabet of up to 256 symbols. */
export type DecodedSymbols = Uint8Array<ArrayBuffer> | Uint16Array<ArrayBuffer>;

/** The positions of the first bit of some codewords, and of the bit after them. */
export interface BitRange {
  start: number;
  end: number;
}

/** The bytes that a decoded symbol takes. */
export function widthOf(book: Codebook): 1 | 2 {
  return book.lengths.length > 256 ? 2 : 1;
}

/** Returns `bitLength` if `bytes` have that many bits, and throws otherwise. */
export function checkBitLength(bitLength: number, bytes: Uint8Array): number {
  checkInteger(bitLength, 'bitLength', 0, Number.MAX_SAFE_INTEGER);
  if (bitLength > 8 * bytes.length) throw truncated('the codewords', bytes.length);
  return bitLength;
}

export function allocateSymbols(count: number, width: number): DecodedSymbols {
  return width === 1 ? allocateBytes(count) : takingMemory(2 * count, () => new Uint16Array(count));
}

/** A fresh array of the first `count` symbols. */
function firstOf(symbols: DecodedSymbols, count: number, width: number): DecodedSymbols {
  if (count > 32) return takingMemory(width * count, () => symbols.slice(0, count));
  // For so few, this takes half the time of `slice`.
  const copy = allocateSymbols(count, width);
  for (let i = 0; i < count; i++) copy[i] = symbols[i];
  return copy;
}

function groupBitsFor(inputBits: number): number {
  return Math.floor(Math.log2(inputBits / BITS_A_GROUP));
}

/** By width. Short results are collected here, because an allocation takes longer than decoding them. */
const scratch: DecodedSymbols[] = [];
/** Where long results of 16-bit symbols are collected. Fresh memory would add a third to their time. */
const wideScratch = /* @__PURE__ */ new Spares<DecodedSymbols>(1, (spare) => spare.byteLength);

/** Invariant: the bits from `range.start` to `position` are the codewords of `written` symbols. */
export class Unpacker {
  position: number;
  readonly end: number;
  written = 0;

  constructor(
    private readonly decoder: Decoder,
    private readonly bytes: Uint8Array,
    range: BitRange,
  ) {
    this.position = range.start;
    this.end = range.end;
  }

  /** Reads up to `most` symbols, and stops early where no whole codeword follows. Call it once. */
  read(most: number): DecodedSymbols {
    const { book } = this.decoder;
    const width = widthOf(book);
    let shortest = 1;
    while (book.counts[shortest] === 0) shortest++;
    const room = Math.min(most, Math.floor((this.end - this.position) / shortest));
    const bits = Math.min(this.end - this.position, room * longestOf(book));
    const isShort = room <= SCRATCH_SYMBOLS;
    const isSpare = width === 2 && !isShort && room < most;
    const output = isShort
      ? (scratch[width] ??= allocateSymbols(SCRATCH_SYMBOLS, width))
      : (isSpare && wideScratch.take(({ length }) => length >= room)) ||
        allocateSymbols(room, width);
    if (bits >= book.symbols.length && isWorthKernel(bits)) this.readInKernel(output, room, bits);
    if (width === 1) this.readInGroups(output, room);
    do this.readByWindow(output, room);
    while (longestOf(book) > WORD_BITS && this.written < room && this.readBitByBit(output));
    if (isSpare) wideScratch.offer(output);
    const isResult = !isShort && !isSpare && this.written === room;
    return isResult ? output : firstOf(output, this.written, width);
  }

  /** The error for the bits at `position`, which start with no whole codeword. */
  fault(): CodecError {
    const { bytes, position, end } = this;
    return this.decoder.fault(windowAt(bytes, position), end - position, position);
  }

  /** Leaves the last few codewords, and does nothing if those are all that is left. */
  private readInGroups(output: DecodedSymbols, room: number): void {
    const { bytes, decoder, end } = this;
    const bits = Math.min(end - this.position, (room - this.written) * longestOf(decoder.book));
    if (bits < BITS_A_GROUP << MIN_GROUP_BITS) return;
    const groups = buildGroups(decoder, groupBitsFor(bits));
    const size = Math.min(bytes.length, Math.floor(end / 8));
    const source = new DataView(bytes.buffer, bytes.byteOffset, size);
    const target = new DataView(output.buffer, 0, room);
    for (let before = -1; this.written > before;) {
      before = this.written;
      readGroups(groups, source, target, this);
      this.readByWindow(output, Math.min(this.written + 1, room));
    }
  }

  private readByWindow(output: DecodedSymbols, room: number): void {
    const { decoder, bytes, end } = this;
    const { table } = decoder;
    const { symbols } = decoder.book;
    const tableShift = WORD_BITS - decoder.tableBits;
    let { position, written } = this;
    for (
      let used = 1, available = WORD_BITS;
      used > 0 && available === WORD_BITS;
      position += used
    ) {
      available = Math.min(WORD_BITS, end - position) | 0;
      let window = windowAt(bytes, position);
      for (used = 0; written < room;) {
        const entry = table[window >>> tableShift] || decoder.entryOf(window);
        const length = entry & LENGTH_MASK;
        if (length === 0 || used + length > available) break;
        output[written++] = symbols[indexOf(window, entry)];
        window <<= length;
        used += length;
      }
    }
    this.position = position;
    this.written = written;
  }

  /**
   * Reads one codeword of any length from a canonical code, unless it is cut off. `rank` is the
   * distance from the first codeword of the length so far, so it stays small.
   */
  private readBitByBit(output: DecodedSymbols): boolean {
    const { counts, symbols } = this.decoder.book;
    for (let length = 1, rank = 0, shorter = 0; this.position + length <= this.end; length++) {
      rank = 2 * rank + (windowAt(this.bytes, this.position + length - 1) >>> 31);
      if (rank < counts[length]) {
        this.position += length;
        output[this.written++] = symbols[shorter + rank];
        return true;
      }
      rank -= counts[length];
      shorter += counts[length];
    }
    return false;
  }

  /** Leaves the last few codewords, all from the first that it cannot read, and all without WebAssembly. */
  private readInKernel(output: DecodedSymbols, room: number, bits: number): void {
    const { table, tableBits, starts, entries, book } = this.decoder;
    const width = output.BYTES_PER_ELEMENT;
    const outputBytes = new Uint8Array(output.buffer);
    const codeSize = 4 * (table.length + 2 * starts.length) + 2 * book.symbols.length;
    kernel.use(codeSize + CHUNK_BYTES + 2 * CHUNK_SYMBOLS, ({ base, bytes, exports }) => {
      const startsAt = base + 4 * table.length;
      const entriesAt = startsAt + 4 * starts.length;
      const symbolsAt = entriesAt + 4 * starts.length;
      const source = base + codeSize;
      const target = source + CHUNK_BYTES;
      const words = new Int32Array(bytes.buffer);
      words.set(table, base / 4);
      words.set(starts, startsAt / 4);
      words.set(entries, entriesAt / 4);
      new Uint16Array(bytes.buffer, symbolsAt).set(book.symbols);
      exports.useCode(base, tableBits, symbolsAt, startsAt, entriesAt, starts.length);
      if (width === 1) exports.buildGroups(groupBitsFor(bits));
      for (let count = 1; count > 0; this.written += count) {
        const at = Math.floor(this.position / 8);
        const size = Math.min(CHUNK_BYTES, Math.floor(this.end / 8) - at);
        bytes.set(this.bytes.subarray(at, at + size), source);
        const most = Math.min(CHUNK_SYMBOLS, room - this.written);
        count = exports.unpack(source, size, this.position & 7, target, most, width);
        outputBytes.set(bytes.subarray(target, target + width * count), width * this.written);
        this.position = 8 * at + exports.stoppedAt();
      }
    });
  }
}
