/**
 * Encodes one segment of the input as whole bytes of DEFLATE. Its matches may reach into the history
 * before it, but nothing else is carried over, so any thread gives the same bytes for it.
 * `run` follows the calling convention of @dopql/internal/workers.
 */
import { heapBase } from '@dopql/internal/assembly/memory';
import { findAllMatches } from './encode/binary-trees';
import { bitAddress, bytesEnd, startBitsAt } from './encode/bit-writer';
import { BYTE_LENGTH, NEXT } from './encode/block';
import { splitBlocks } from './encode/block-splitter';
import { writeBlock, writeStored } from './encode/block-writer';
import { BLOCKS, INPUT, MEMORY_END, OUTPUT, PADDING, SEGMENT } from './encode/layout';
import { parseLazily } from './encode/lazy-parser';
import { CHUNK_TOKENS, TOP_LEVEL, settingOf } from './encode/levels';
import { prepareLogarithms } from './encode/logarithm';
import { parseOptimally } from './encode/optimal-parser';

export { adler32 } from './adler32';
export { crc32 } from './crc32';
// Exported only so that they are not inlined: V8 optimises a function between its calls.
export { findInSlice } from './encode/binary-trees';
export { writeTokens } from './encode/block-writer';
export { linkSlice } from './encode/hash-chains';
export { chooseInSlice } from './encode/optimal-parser';

const REPORT = memory.data(32, 4);

export function memoryBytes(): usize {
  return MEMORY_END - heapBase();
}

export function inputAddress(): usize {
  return INPUT;
}

export function segmentBytes(): i32 {
  return SEGMENT;
}

/** The argument of `run`, for an input whose first `historyLength` bytes are already written. */
export function describeSegment(level: i32, historyLength: i32, isLast: bool): i32 {
  return level | (i32(isLast) << 4) | (historyLength << 5);
}

/** Encodes the `length` bytes of history and segment, and reports the output's address and length. */
export function run(length: i32, description: i32): usize {
  const level = description & 15;
  const isLast = (description & 16) !== 0;
  const start = INPUT + (description >> 5);
  const end = INPUT + length;
  startBitsAt(OUTPUT);
  if (level === 0) writeStored(start, i32(end - start), isLast);
  else compress(start, end, level, isLast);
  // An empty stored block fills the last byte, so that segments are joined as they are.
  if (!isLast && (bitAddress & 7) !== 0) writeStored(end, 0, false);
  store<u32>(REPORT, OUTPUT);
  store<u32>(REPORT, bytesEnd() - OUTPUT, 4);
  return REPORT;
}

function compress(start: usize, end: usize, level: i32, isLast: bool): void {
  prepareLogarithms();
  memory.fill(end, 0, PADDING);
  const chunkTokens = settingOf(level, CHUNK_TOKENS);
  splitBlocks(parseLazily(start, end, level), chunkTokens);
  if (level === TOP_LEVEL) {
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
