/**
 * Writes a block in the smallest of its three forms: stored, with the fixed code, or with its own.
 *
 * A token has at most 48 bits, and takes two look-ups and one 64-bit store, literal or match: the
 * table of heads has each length's extra bits joined to its code already.
 */
import { setU32, u32At } from '@dopql/huffman/assembly/u32-array';
import { storeUnaligned } from '@dopql/internal/assembly/unaligned';
import { bitAddress, bytesEnd, resumeBitsAt, startBitsAt, writeBits } from './bit-writer';
import { BYTE_LENGTH, TOKENS_END, TOKENS_START } from './block';
import {
  LENGTHS,
  assignCodes,
  chooseCode,
  isFixed,
  useFixedCode,
  writeHeader,
} from './block-codes';
import { MAX_MATCH, MIN_MATCH, SLICE } from './layout';
import {
  DISTANCES,
  DISTANCE_SYMBOLS,
  END_OF_BLOCK,
  HEAD_VALUES,
  LENGTH_TO_HEAD,
  SYMBOLS,
  distanceExtraOf,
  distanceSymbolOf,
  extraBitsOf,
  headOf,
  lengthSymbol,
} from './tokens';

const STORED = 0;
const FIXED = 1;
const DYNAMIC = 2;
const MAX_STORED = 0xffff;

const CODES = memory.data(4 * SYMBOLS, 4);
/** For each head and each distance symbol: its bits (u32), and how many they are (u8). */
const HEAD_BITS = memory.data(4 * HEAD_VALUES, 4);
const HEAD_WIDTHS = memory.data(HEAD_VALUES);
const DISTANCE_BITS = memory.data(4 * 32, 4);
const DISTANCE_WIDTHS = memory.data(32);
/** A distance's width with its extra bits. For `NO_DISTANCE`, all three stay 0. */
const FULL_DISTANCE_WIDTHS = memory.data(32);

/** Short messages mostly use the fixed code, and would spend their time on its tables. */
let holdsFixedTables = false;

/** Writes `block`, whose input is at `source`. */
export function writeBlock(block: usize, source: usize, isLast: bool): void {
  const length = load<i32>(block, BYTE_LENGTH);
  if (storedBits(length) <= chooseCode(block)) {
    writeStored(source, length, isLast);
    return;
  }
  writeBits(u32(isLast) | ((isFixed ? FIXED : DYNAMIC) << 1), 3);
  if (!isFixed) writeHeader();
  writeBody(load<u32>(block, TOKENS_START), load<u32>(block, TOKENS_END), isFixed);
}

/** Writes the tokens from `start` to `end` in the fixed code, as a block that is not the last. */
export function writeFixedBlock(start: usize, end: usize): void {
  useFixedCode();
  writeBits(FIXED << 1, 3);
  writeBody(start, end, true);
}

function writeBody(start: usize, end: usize, hasFixedCode: bool): void {
  if (!hasFixedCode || !holdsFixedTables) prepareTables();
  holdsFixedTables = hasFixedCode;
  for (let token = start; token < end; token += SLICE) writeTokens(token, min(token + SLICE, end));
  writeBits(u32At(CODES, END_OF_BLOCK), load<u8>(LENGTHS + END_OF_BLOCK));
}

/** Writes `length` bytes as they are, in one block or more, and ends on a whole byte. */
export function writeStored(source: usize, length: i32, isLast: bool): void {
  do {
    const size = min(length, MAX_STORED);
    length -= size;
    writeBits(u32(isLast && length === 0) | (STORED << 1), 3);
    const target = bytesEnd();
    storeUnaligned<u32>(target, size | (~size << 16));
    memory.copy(target + 4, source, size);
    startBitsAt(target + 4 + size);
    source += size;
  } while (length > 0);
}

/** Like the other forms' sizes, this leaves out the first three bits. */
function storedBits(length: i32): i32 {
  return (-(bitAddress + 3) & 7) + 32 + 8 * length + 40 * ((length - 1) / MAX_STORED);
}

function prepareTables(): void {
  assignCodes(LENGTHS, DISTANCES, CODES);
  assignCodes(LENGTHS + DISTANCES, DISTANCE_SYMBOLS, DISTANCE_BITS);
  memory.copy(HEAD_BITS, CODES, 4 * END_OF_BLOCK);
  memory.copy(HEAD_WIDTHS, LENGTHS, END_OF_BLOCK);
  for (let length = MIN_MATCH; length <= MAX_MATCH; length++) {
    const symbol = lengthSymbol(length);
    const width = i32(load<u8>(symbol, LENGTHS));
    const extraBits = extraBitsOf(symbol);
    const extra = (length - MIN_MATCH) & ((1 << extraBits) - 1);
    setU32(HEAD_BITS, length + LENGTH_TO_HEAD, u32At(CODES, symbol) | (extra << width));
    store<u8>(length + LENGTH_TO_HEAD, width + extraBits, HEAD_WIDTHS);
  }
  for (let symbol = 0; symbol < DISTANCE_SYMBOLS; symbol++) {
    const width = i32(load<u8>(symbol, LENGTHS + DISTANCES));
    store<u8>(symbol, width, DISTANCE_WIDTHS);
    store<u8>(symbol, width + extraBitsOf(DISTANCES + symbol), FULL_DISTANCE_WIDTHS);
  }
}

/** Writes tokens in the code of `prepareTables`. */
export function writeTokens(at: usize, end: usize): void {
  if (!ASC_FEATURE_SIMD) {
    // The plain path has no fast 64-bit integers.
    for (; at < end; at += 4) writeTokenInParts(load<u32>(at));
    return;
  }
  let target: usize = bitAddress >> 3;
  let count = u64(bitAddress & 7);
  let bits = u64(load<u8>(target));
  for (; at < end; at += 4) {
    const token = load<u32>(at);
    const head = headOf(token);
    const symbol = distanceSymbolOf(token);
    const extra = distanceExtraOf(token) << load<u8>(symbol, DISTANCE_WIDTHS);
    bits |= u64(load<u32>(head << 2, HEAD_BITS)) << count;
    count += load<u8>(head, HEAD_WIDTHS);
    bits |= u64(load<u32>(symbol << 2, DISTANCE_BITS) | extra) << count;
    count += load<u8>(symbol, FULL_DISTANCE_WIDTHS);
    store<u64>(target, bits);
    target += usize(count >> 3);
    bits >>= count & 56;
    count &= 7;
  }
  resumeBitsAt(target, u32(count));
}

function writeTokenInParts(token: u32): void {
  const symbol = distanceSymbolOf(token);
  const width = load<u8>(symbol, DISTANCE_WIDTHS);
  writeBits(u32At(HEAD_BITS, headOf(token)), load<u8>(headOf(token), HEAD_WIDTHS));
  if (width === 0) return;
  writeBits(u32At(DISTANCE_BITS, symbol), width);
  writeBits(distanceExtraOf(token), load<u8>(symbol, FULL_DISTANCE_WIDTHS) - width);
}
