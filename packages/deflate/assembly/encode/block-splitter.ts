/**
 * Decides where codes change. It cuts the tokens into chunks, and then joins the two neighbours
 * that gain most from sharing a header, until no pair gains. A block's size is estimated by the
 * entropy of its counts, so no code is built and no token is read twice.
 */
import { u32At, setU32 } from '@dopql/huffman/assembly/u32-array';
import { BYTE_LENGTH, FIELDS_END, NEXT, TOKENS_END, countTokens } from './block';
import { BLOCKS, BLOCK_SIZE, TOKENS } from './layout';
import { LOG_UNIT, log2 } from './logarithm';
import { DISTANCES, DISTANCE_SYMBOLS, LENGTH_SYMBOLS, SYMBOLS } from './tokens';

/** A block's estimated bits, and how many are saved by joining the next to it. */
const BITS = FIELDS_END;
const GAIN = BITS + 4;

/** A block's header takes about this many bits, and so many more for each symbol in use. */
const HEADER_BITS = 200;
const HEADER_BITS_PER_SYMBOL = 3;

const NO_COUNTS = memory.data(4 * SYMBOLS, 16);

/** Makes a list of blocks, from `BLOCKS` on, of the tokens before `end`. There is at least one. */
export function splitBlocks(end: usize, chunkTokens: i32): void {
  let last = BLOCKS;
  for (let start = TOKENS; ; last += BLOCK_SIZE) {
    const stop = min(start + 4 * chunkTokens, end);
    countTokens(last, start, stop);
    store<u32>(last, stop < end ? last + BLOCK_SIZE : 0, NEXT);
    if (stop === end) break;
    start = stop;
  }
  if (last === BLOCKS) return;
  for (let block = last; block >= BLOCKS; block -= BLOCK_SIZE) {
    store<i32>(block, estimateBits(block, NO_COUNTS), BITS);
    weighJoining(block);
  }
  while (joinBestPair());
}

function joinBestPair(): bool {
  let best: usize = 0;
  let beforeBest: usize = 0;
  let bestGain = 0;
  for (let block = BLOCKS, before: usize = 0; block !== 0; block = load<u32>(block, NEXT)) {
    if (load<i32>(block, GAIN) > bestGain) {
      bestGain = load<i32>(block, GAIN);
      best = block;
      beforeBest = before;
    }
    before = block;
  }
  if (best === 0) return false;

  const next = load<u32>(best, NEXT);
  for (let symbol = 0; symbol < SYMBOLS; symbol++) {
    setU32(best, symbol, u32At(best, symbol) + u32At(next, symbol));
  }
  store<u32>(best, load<u32>(next, TOKENS_END), TOKENS_END);
  store<i32>(best, load<i32>(best, BYTE_LENGTH) + load<i32>(next, BYTE_LENGTH), BYTE_LENGTH);
  store<u32>(best, load<u32>(next, NEXT), NEXT);
  store<i32>(best, load<i32>(best, BITS) + load<i32>(next, BITS) - bestGain, BITS);
  weighJoining(best);
  if (beforeBest !== 0) weighJoining(beforeBest);
  return true;
}

function weighJoining(block: usize): void {
  const next = load<u32>(block, NEXT);
  const gain =
    next === 0 ? 0 : load<i32>(block, BITS) + load<i32>(next, BITS) - estimateBits(block, next);
  store<i32>(block, gain, GAIN);
}

/** The bits of one block with the counts of both, but for extra bits, which no split changes. */
function estimateBits(a: usize, b: usize): i32 {
  const distances = 4 * DISTANCES;
  return (
    HEADER_BITS +
    estimateAlphabet(a, b, LENGTH_SYMBOLS) +
    estimateAlphabet(a + distances, b + distances, DISTANCE_SYMBOLS)
  );
}

function estimateAlphabet(a: usize, b: usize, symbolCount: i32): i32 {
  let total = 0;
  let used = 0;
  let sum: i64 = 0;
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    const count = i32(u32At(a, symbol) + u32At(b, symbol));
    total += count;
    used += i32(count !== 0);
    sum += i64(count) * log2(count);
  }
  return i32((i64(total) * log2(total) - sum) >> ctz(LOG_UNIT)) + used * HEADER_BITS_PER_SYMBOL;
}
