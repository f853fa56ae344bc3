/**
 * Encodes one segment of the input as whole bytes of DEFLATE. Its matches may reach into the history
 * before it, but nothing else is carried over, so any thread gives the same bytes for it.
 * `run` follows the calling convention of @dopql/internal/workers.
 *
 * `runShort` is for streams that flush often. It keeps its index of the history between calls.
 */
import { heapBase } from '@dopql/internal/assembly/memory';
import { findAllMatches } from './encode/binary-trees';
import { bitAddress, bytesEnd, startBitsAt } from './encode/bit-writer';
import { BYTE_LENGTH, NEXT } from './encode/block';
import { splitBlocks } from './encode/block-splitter';
import { writeBlock, writeFixedBlock, writeStored } from './encode/block-writer';
import { BLOCKS, INPUT, MEMORY_END, OUTPUT, PADDING, TOKENS } from './encode/layout';
import { parseLazily, parseShort } from './encode/lazy-parser';
import { CHUNK_TOKENS, TOP_LEVEL, settingOf } from './encode/levels';
import { prepareLogarithms } from './encode/logarithm';
import { setWindow } from './encode/match';
import { parseOptimally } from './encode/optimal-parser';

export { adler32 } from './adler32';
export { crc32 } from './crc32';
// Exported only so that they are not inlined: V8 optimises a function between its calls.
export { findInSlice } from './encode/binary-trees';
export { writeTokens } from './encode/block-writer';
export { linkSlice } from './encode/hash-chains';
export { chooseInSlice } from './encode/optimal-parser';
export { clearIndex, linkRange } from './encode/running-index';

/** What follows a segment. src/encode/segmenter.ts knows the same values. */
const enum Ending {
  More,
  Last,
  Flush,
}

/** So few tokens seldom pay for a code of their own, and weighing one takes longer than the parse. */
const FEW_TOKENS = 32;

const REPORT = memory.data(32, 4);

export function memoryBytes(): usize {
  return MEMORY_END - heapBase();
}

export function inputAddress(): usize {
  return INPUT;
}

/** The argument of `run`, for an input whose first `historyLength` bytes are already written. */
export function describeSegment(level: i32, ending: i32, windowBits: i32, historyLength: i32): i32 {
  return level | (ending << 4) | (windowBits << 6) | (historyLength << 10);
}

/** Encodes the `length` bytes of history and segment, and reports the output's address and length. */
export function run(length: i32, description: i32): usize {
  return encode(length, description, false);
}

/** Like `run`, where the input has only grown since `clearIndex`. */
export function runShort(length: i32, description: i32): usize {
  return encode(length, description, true);
}

function encode(length: i32, description: i32, isShort: bool): usize {
  const level = description & 15;
  const ending = (description >> 4) & 3;
  const isLast = ending === Ending.Last;
  const start = INPUT + (description >> 10);
  const end = INPUT + length;
  setWindow(1 << ((description >> 6) & 15));
  startBitsAt(OUTPUT);
  if (start < end || isLast) {
    if (level === 0) writeStored(start, i32(end - start), isLast);
    else compress(start, end, level, isLast, isShort);
  }
  // An empty stored block marks a flush. It also fills the last byte, so segments can be joined.
  if (ending === Ending.Flush || (!isLast && (bitAddress & 7) !== 0)) writeStored(end, 0, false);
  store<u32>(REPORT, OUTPUT);
  store<u32>(REPORT, bytesEnd() - OUTPUT, 4);
  return REPORT;
}

function compress(start: usize, end: usize, level: i32, isLast: bool, isShort: bool): void {
  prepareLogarithms();
  memory.fill(end, 0, PADDING);
  const chunkTokens = settingOf(level, CHUNK_TOKENS);
  const tokensEnd = isShort ? parseShort(start, end, level) : parseLazily(start, end, level);
  if (isShort && tokensEnd <= TOKENS + 4 * FEW_TOKENS) {
    writeFixedBlock(TOKENS, tokensEnd);
    return;
  }
  splitBlocks(tokensEnd, chunkTokens);
  if (level === TOP_LEVEL && !isShort) {
    // The lazy parse gives the first blocks and prices, and a better parse gives better blocks.
    findAllMatches(start, end);
    splitBlocks(parseOptimally(start, false), chunkTokens);
    parseOptimally(start, true);
  }
  for (let block = BLOCKS; block !== 0; block = load<u32>(block, NEXT)) {
    writeBlock(block, start, isLast && load<u32>(block, NEXT) === 0);
    start += load<u32>(block, BYTE_LENGTH);
  }
}
