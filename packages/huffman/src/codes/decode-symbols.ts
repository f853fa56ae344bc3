/** Reads symbols in a given canonical code, highest bit first, by table. */
import {
  allocateBytes,
  asBytes,
  checkInteger,
  checkOutputLength,
  outputLimit,
  truncated,
  type BytesInput,
  type OutputLimitOptions,
} from '@dopql/internal';
import { badLengths, completeByteCode, type CanonicalOrder } from './canonical.js';
import { CodewordReader, type BitRange } from './codewords.js';

/** Two look-ups of this width fit the 25 bits that any 32-bit load provides. */
const MAX_TABLE_BITS = 12;
const SYMBOLS_PER_ENTRY = 3;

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
  checkInteger(bitLength, 'bitLength', 0, Number.MAX_SAFE_INTEGER);
  if (bitLength > bytes.length * 8) throw truncated('the codewords', bytes.length);
  return readSymbols(bytes, { start: 0, end: bitLength }, lengths, limit);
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

  const capacity = Math.min(limit, Math.floor(bitLength / lengths[order.symbols[0]]));
  const reader = new SymbolReader(bytes, range, order, allocateBytes(capacity));
  // A table pays only on an input that has more bits than the table has entries.
  const tableBits = Math.min(MAX_TABLE_BITS, Math.floor(Math.log2(bitLength)) - 4);
  const table = tableBits > 4 ? buildTable(order, lengths, tableBits) : undefined;
  while (reader.position < range.end) {
    if (table) reader.readByTable(table, tableBits);
    if (reader.position === range.end) break;
    const symbol = reader.read();
    checkOutputLength(reader.written + 1, limit);
    reader.output[reader.written++] = symbol;
  }
  return reader.written === capacity ? reader.output : reader.output.slice(0, reader.written);
}

/**
 * The entry for a window of bits holds the whole codewords that it starts with: their bit count in
 * bits 0-3, their number in bits 4-7, and up to three symbols above. It is 0 if there is none.
 */
function buildTable(order: CanonicalOrder, lengths: ArrayLike<number>, bits: number): Int32Array {
  const table = new Int32Array(1 << bits);
  const extend = (entry: number, start: number, bitsLeft: number, depth: number): void => {
    for (const symbol of order.symbols) {
      const length = lengths[symbol];
      if (length > bitsLeft) return;
      const longer = entry + length + 0x10 + (symbol << (8 * depth));
      const end = start + (1 << (bitsLeft - length));
      table.fill(longer, start, end);
      if (depth < SYMBOLS_PER_ENTRY) extend(longer, start, bitsLeft - length, depth + 1);
      start = end;
    }
  };
  extend(0, 0, bits, 1);
  return table;
}

/** Invariant: the bits before `position` are the codewords of the first `written` symbols. */
class SymbolReader extends CodewordReader {
  written = 0;
  private readonly source: DataView;
  private readonly target: DataView;

  constructor(
    bytes: Uint8Array,
    range: BitRange,
    order: CanonicalOrder,
    readonly output: Uint8Array<ArrayBuffer>,
  ) {
    super(bytes, range, order);
    this.source = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.target = new DataView(output.buffer);
  }

  /** Reads until a codeword is not in the table, or the end of the input or the output is near. */
  readByTable(table: Int32Array, tableBits: number): void {
    const { source, target } = this;
    const lastLoad = Math.floor(this.end / 8) - 4;
    const lastStore = this.output.length - SYMBOLS_PER_ENTRY - 4;
    const unusedBits = 32 - tableBits;
    let at = Math.floor(this.position / 8);
    let shift = this.position & 7;
    let written = this.written;
    while (at <= lastLoad && written <= lastStore) {
      const window = source.getInt32(at) << shift;
      const first = table[window >>> unusedBits];
      if (first === 0) break;
      const second = table[(window << (first & 15)) >>> unusedBits];
      target.setInt32(written, first >> 8, true);
      written += (first >> 4) & 15;
      target.setInt32(written, second >> 8, true);
      written += (second >> 4) & 15;
      shift += (first & 15) + (second & 15);
      at += shift >> 3;
      shift &= 7;
    }
    this.position = at * 8 + shift;
    this.written = written;
  }
}
