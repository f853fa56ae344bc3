/**
 * DC3's last step: merge the sorted samples with the sorted other positions. One or two symbols on
 * from a sample and another position, both suffixes are samples, whose ranks decide.
 *
 * Which list goes next cannot be predicted, and the keys lie all over memory. So keys are fetched a
 * batch at a time, which overlaps their cache misses, and are then compared without a branch.
 */
import { at, get, rankIndex, thirdOf } from './layout';

const BATCH = 256;

// A key is four numbers. A sample that needs one symbol has 0 for its second.
const FIRST = 0;
const SECOND = 4;
const RANK = 8;
const POSITION = 12;
const KEY = 16;

/** Each sample has a key, then the offset of the other position's key that it is compared with. */
const SAMPLE_KEYS = memory.data(BATCH * 2 * KEY, 64);
/** Each other position has two keys: one of one symbol, and one of two. */
const OTHER_KEYS = memory.data(BATCH * 2 * KEY, 64);

/**
 * Writes the suffix array to `order`. The samples wait at its end, after room for the others:
 * writing never overtakes reading, and when the others run out, the last samples are in place.
 */
export function merge(text: usize, length: i32, ranks: usize, others: usize, order: usize): void {
  const orderEnd = at(order, length);
  const othersEnd = at(others, thirdOf(length));
  // This passes over a sample past the end of the text, which would be the first.
  let samples = at(order, thirdOf(length));
  let sample = SAMPLE_KEYS;
  let sampleEnd = sample;
  let other = OTHER_KEYS;
  let otherEnd = other;
  while (sample < sampleEnd || samples < orderEnd) {
    if (sample === sampleEnd) {
      const count = batchCount(samples, orderEnd);
      sample = SAMPLE_KEYS;
      sampleEnd = fetchSampleKeys(text, ranks, samples, count);
      samples = at(samples, count);
    }
    if (other === otherEnd) {
      if (others === othersEnd) return;
      const count = batchCount(others, othersEnd);
      other = OTHER_KEYS;
      otherEnd = fetchOtherKeys(text, ranks, others, count);
      others = at(others, count);
    }
    for (; sample < sampleEnd && other < otherEnd; order += 4) {
      const sampleWins = precedes(sample, other + load<usize>(sample, KEY));
      const otherPosition = load<i32>(other, POSITION);
      store<i32>(
        order,
        otherPosition ^ ((otherPosition ^ load<i32>(sample, POSITION)) & sampleWins),
      );
      sample += (2 * KEY) & sampleWins;
      other += (2 * KEY) & ~sampleWins;
    }
  }
  memory.copy(order, othersEnd - (orderEnd - order), orderEnd - order);
}

/** -1 if key `a` comes before key `b`, or else 0. Each difference borrows from the one before it. */
// @inline
function precedes(a: usize, b: usize): i32 {
  const byRank = (load<i32>(a, RANK) - load<i32>(b, RANK)) >> 31;
  const bySecond = (load<i32>(a, SECOND) - load<i32>(b, SECOND) + byRank) >> 31;
  return (load<i32>(a, FIRST) - load<i32>(b, FIRST) + bySecond) >> 31;
}

// @inline
function batchCount(from: usize, end: usize): i32 {
  return min(<i32>((end - from) >> 2), BATCH);
}

function fetchSampleKeys(text: usize, ranks: usize, samples: usize, count: i32): usize {
  let key = SAMPLE_KEYS;
  for (let i = 0; i < count; i++, key += 2 * KEY) {
    const position = get(samples, i);
    const index = rankIndex(position);
    // All ones for 2, 5, 8…, whose next sample is two symbols on.
    const needsTwo = -(index & 1);
    store<i32>(key, get(text, position), FIRST);
    store<i32>(key, load<i32>(at(text, position), 4) & needsTwo, SECOND);
    store<i32>(key, load<i32>(at(ranks, index), 4), RANK);
    store<i32>(key, position, POSITION);
    store<i32>(key, KEY & needsTwo, KEY);
  }
  return key;
}

function fetchOtherKeys(text: usize, ranks: usize, others: usize, count: i32): usize {
  let key = OTHER_KEYS;
  for (let i = 0; i < count; i++, key += 2 * KEY) {
    const position = get(others, i);
    const first = get(text, position);
    const nextRanks = at(ranks, rankIndex(position + 1));
    // The first key's second symbol is never written, so it stays 0.
    store<i32>(key, first, FIRST);
    store<i32>(key, load<i32>(nextRanks), RANK);
    store<i32>(key, position, POSITION);
    store<i32>(key, first, KEY + FIRST);
    store<i32>(key, load<i32>(at(text, position), 4), KEY + SECOND);
    store<i32>(key, load<i32>(nextRanks, 4), KEY + RANK);
  }
  return key;
}
