/**
 * Chooses a block's Huffman codes, and writes the header that describes them (RFC 1951, 3.2.7).
 * Every code is complete, since some readers refuse any other.
 */
import { assignCanonicalCodes, reverseCode } from '@dopql/huffman/assembly/canonical';
import { buildCodeLengths } from '@dopql/huffman/assembly/code-lengths';
import { postIncrement, setU32, u32At } from '@dopql/huffman/assembly/u32-array';
import { writeBits } from './bit-writer';
import {
  DISTANCES,
  DISTANCE_SYMBOLS,
  END_OF_BLOCK,
  LENGTH_SYMBOLS,
  SYMBOLS,
  extraBitsOf,
} from './tokens';

const MAX_CODE_LENGTH = 15;
const MAX_HEADER_CODE_LENGTH = 7;
const HEADER_SYMBOLS = 19;
/** The header's symbols for 3 to 6 of the last length, for 3 to 10 zeros and for 11 to 138. */
const REPEAT = 16;
const FEW_ZEROS = 17;
const MANY_ZEROS = 18;
const HEADER_ORDER = memory.data<u8>([
  16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15,
]);
const HEADER_EXTRA_BITS = memory.data<u8>([
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 3, 7,
]);

/** The code in use: a length (u8) for each symbol of both alphabets. */
export const LENGTHS = memory.data(SYMBOLS, 16);

/** The lengths that the header lists, and then those as symbols (u8), each with its extra bits (u8). */
const LISTED = memory.data(SYMBOLS);
const ITEMS = memory.data(2 * SYMBOLS, 2);
const HEADER_COUNTS = memory.data(4 * HEADER_SYMBOLS, 4);
const HEADER_LENGTHS = memory.data(HEADER_SYMBOLS);
const HEADER_CODES = memory.data(4 * HEADER_SYMBOLS, 4);

const WEIGHTS = memory.data(4 * DISTANCES, 4);

let listedLengths = 0;
let listedDistances = 0;
let listedHeaderLengths = 0;
let itemCount = 0;

/** Whether `chooseCode` took the fixed code, which needs no header. */
export let isFixed = false;

/** Sets `LENGTHS` to the better code for `counts`. Returns the block's bits, but for the first three. */
export function chooseCode(counts: usize): i32 {
  setU32(counts, END_OF_BLOCK, 1);
  useFixedCode();
  const fixedBits = codedBits(counts);
  const dynamicBits = useDynamicCode(counts) + codedBits(counts);
  isFixed = fixedBits <= dynamicBits;
  if (isFixed) useFixedCode();
  return min(fixedBits, dynamicBits) + countExtraBits(counts);
}

/** Sets `LENGTHS` to the fixed code. */
export function useFixedCode(): void {
  memory.fill(LENGTHS, 8, DISTANCES);
  memory.fill(LENGTHS + 144, 9, 112);
  memory.fill(LENGTHS + 256, 7, 24);
  memory.fill(LENGTHS + DISTANCES, 5, SYMBOLS - DISTANCES);
}

/** Sets `LENGTHS` to the best code for `counts`, and returns the bits of its header. */
export function useDynamicCode(counts: usize): i32 {
  setU32(counts, END_OF_BLOCK, 1);
  buildCompleteCode(counts, DISTANCES, MAX_CODE_LENGTH, LENGTHS);
  buildCompleteCode(
    counts + 4 * DISTANCES,
    SYMBOLS - DISTANCES,
    MAX_CODE_LENGTH,
    LENGTHS + DISTANCES,
  );
  return planHeader();
}

/** The bits of the codes for `counts`, without their extra bits. */
function codedBits(counts: usize): i32 {
  let bits = 0;
  for (let symbol = 0; symbol < SYMBOLS; symbol++) {
    bits += u32At(counts, symbol) * load<u8>(symbol, LENGTHS);
  }
  return bits;
}

/** The bits of a block that are the same in every code. */
function countExtraBits(counts: usize): i32 {
  let bits = 0;
  for (let symbol = END_OF_BLOCK; symbol < SYMBOLS; symbol++) {
    bits += u32At(counts, symbol) * extraBitsOf(symbol);
  }
  return bits;
}

/** A code of fewer than two symbols is filled up with unused ones. */
function buildCompleteCode(counts: usize, symbolCount: i32, maxLength: i32, lengths: usize): void {
  // Adding 1 to each weight makes leaves win ties. That gives fewer different lengths, and a shorter header.
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    const count = u32At(counts, symbol);
    setU32(WEIGHTS, symbol, (count << 6) + u32(count !== 0));
  }
  let used = buildCodeLengths(WEIGHTS, symbolCount, maxLength, lengths);
  for (let length = lengths; used < 2; length++) {
    used += 1 - load<u8>(length);
    store<u8>(length, 1);
  }
}

/** Writes to `codes` a u32 for each length that is not 0, with the code's first bit lowest. */
export function assignCodes(lengths: usize, symbolCount: i32, codes: usize): void {
  assignCanonicalCodes(lengths, symbolCount, codes);
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    const length = load<u8>(lengths + symbol);
    if (length !== 0) setU32(codes, symbol, reverseCode(u32At(codes, symbol), length));
  }
}

function planHeader(): i32 {
  listedLengths = withoutLastZeros(LENGTHS, LENGTH_SYMBOLS);
  listedDistances = withoutLastZeros(LENGTHS + DISTANCES, DISTANCE_SYMBOLS);
  memory.copy(LISTED, LENGTHS, listedLengths);
  memory.copy(LISTED + listedLengths, LENGTHS + DISTANCES, listedDistances);
  shortenRuns(listedLengths + listedDistances);
  buildCompleteCode(HEADER_COUNTS, HEADER_SYMBOLS, MAX_HEADER_CODE_LENGTH, HEADER_LENGTHS);

  listedHeaderLengths = HEADER_SYMBOLS;
  while (headerLengthAt(listedHeaderLengths - 1) === 0) listedHeaderLengths--;
  let bits = 14 + 3 * listedHeaderLengths;
  for (let symbol = 0; symbol < HEADER_SYMBOLS; symbol++) {
    const each = load<u8>(symbol, HEADER_LENGTHS) + load<u8>(symbol, HEADER_EXTRA_BITS);
    bits += u32At(HEADER_COUNTS, symbol) * each;
  }
  return bits;
}

function withoutLastZeros(lengths: usize, count: i32): i32 {
  while (load<u8>(lengths + count - 1) === 0) count--;
  return count;
}

function headerLengthAt(place: i32): u32 {
  return load<u8>(load<u8>(place, HEADER_ORDER), HEADER_LENGTHS);
}

function shortenRuns(count: i32): void {
  memory.fill(HEADER_COUNTS, 0, 4 * HEADER_SYMBOLS);
  itemCount = 0;
  for (let at = 0, previous = 0; at < count;) {
    const length = i32(load<u8>(at, LISTED));
    const longest = min(count - at, length === 0 ? 138 : length === previous ? 6 : 1);
    let run = 1;
    while (run < longest && load<u8>(at + run, LISTED) === length) run++;
    if (run < 3) {
      run = 1;
      addItem(length, 0);
    } else if (length !== 0) addItem(REPEAT, run - 3);
    else if (run < 11) addItem(FEW_ZEROS, run - 3);
    else addItem(MANY_ZEROS, run - 11);
    at += run;
    previous = length;
  }
}

// @inline
function addItem(symbol: i32, extra: i32): void {
  postIncrement(HEADER_COUNTS, symbol);
  store<u16>(2 * itemCount++, symbol | (extra << 8), ITEMS);
}

/** Writes the header that `useDynamicCode` planned. */
export function writeHeader(): void {
  writeBits(
    (listedLengths - 257) | ((listedDistances - 1) << 5) | ((listedHeaderLengths - 4) << 10),
    14,
  );
  for (let place = 0; place < listedHeaderLengths; place++) writeBits(headerLengthAt(place), 3);
  assignCodes(HEADER_LENGTHS, HEADER_SYMBOLS, HEADER_CODES);
  for (let item = 0; item < itemCount; item++) {
    const symbol = load<u8>(2 * item, ITEMS);
    const length = u32(load<u8>(symbol, HEADER_LENGTHS));
    const extra = u32(load<u8>(2 * item, ITEMS + 1));
    writeBits(
      u32At(HEADER_CODES, symbol) | (extra << length),
      length + load<u8>(symbol, HEADER_EXTRA_BITS),
    );
  }
}
