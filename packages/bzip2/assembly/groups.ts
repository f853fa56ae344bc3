/**
 * Which table each group of symbols selects, and a first guess at it.
 *
 * Invariant: a table's counts are those of the groups that select it.
 */
import { postIncrement, setU32, u32At } from '@dopql/huffman/assembly/u32-array';
import { GROUP, MAX_BLOCK_LENGTH, MAX_SYMBOLS, MAX_TABLES } from './format';

export const MAX_GROUPS = MAX_BLOCK_LENGTH / GROUP + 1;
/** A row of counts has room for one more symbol, which pads the last group. */
const COUNTS_SIZE = 4 * (MAX_SYMBOLS + 1);

/** A group's roughness is the sum of the bit lengths, at most 8, of this many of its symbols. */
const SAMPLED = 48;
const MAX_ROUGHNESS = 8 * SAMPLED;
/** One group in this many, at either end, is too calm or too rough to set the range. */
const OUTLIERS = 50;

const SELECTORS = memory.data(MAX_GROUPS);
const COUNTS = memory.data(MAX_TABLES * COUNTS_SIZE, 4);
const ROUGHNESS = memory.data(2 * MAX_GROUPS, 2);
const GROUPS_BY_ROUGHNESS = memory.data(4 * (MAX_ROUGHNESS + 1), 4);

// @inline
export function groupCount(symbolCount: i32): i32 {
  return (symbolCount + GROUP - 1) / GROUP;
}

/** The address of a group's u16 symbols. */
// @inline
export function groupAt(symbols: usize, group: i32): usize {
  return symbols + group * 2 * GROUP;
}

// @inline
export function selectorOf(group: i32): i32 {
  return load<u8>(SELECTORS + group);
}

/** Changes a selector and leaves the counts alone, for when they are no longer needed. */
// @inline
export function renumberSelector(group: i32, table: i32): void {
  store<u8>(SELECTORS + group, table);
}

// @inline
export function countsOf(table: i32): usize {
  return COUNTS + table * COUNTS_SIZE;
}

/** Has a group select another table. */
export function moveGroup(symbols: usize, group: i32, table: i32): void {
  const from = countsOf(selectorOf(group));
  const to = countsOf(table);
  store<u8>(SELECTORS + group, table);
  for (let at = groupAt(symbols, group), end = at + 2 * GROUP; at < end; at += 2) {
    const symbol = load<u16>(at);
    setU32(from, symbol, u32At(from, symbol) - 1);
    postIncrement(to, symbol);
  }
}

/** Cuts the range from calm groups to rough ones into equal parts, one for each table. */
export function seedGroups(symbols: usize, groups: i32, tables: i32): void {
  memory.fill(GROUPS_BY_ROUGHNESS, 0, 4 * (MAX_ROUGHNESS + 1));
  for (let group = 0; group < groups; group++) {
    const roughness = roughnessOf(groupAt(symbols, group));
    store<u16>(ROUGHNESS + 2 * group, roughness);
    postIncrement(GROUPS_BY_ROUGHNESS, roughness);
  }
  const calm = nthRoughness(groups / OUTLIERS);
  const range = nthRoughness(groups - 1 - groups / OUTLIERS) + 1 - calm;

  memory.fill(COUNTS, 0, tables * COUNTS_SIZE);
  for (let group = 0; group < groups; group++) {
    const roughness = load<u16>(ROUGHNESS + 2 * group) as i32;
    const table = min(max(((roughness - calm) * tables) / range, 0), tables - 1);
    store<u8>(SELECTORS + group, table);
    countGroup(groupAt(symbols, group), countsOf(table));
  }
}

/** The roughness of the group that `calmer` others come before. */
function nthRoughness(calmer: i32): i32 {
  let roughness = -1;
  while (calmer >= 0) calmer -= u32At(GROUPS_BY_ROUGHNESS, ++roughness);
  return roughness;
}

function roughnessOf(group: usize): i32 {
  if (ASC_FEATURE_SIMD) {
    const byLowHalf = i8x16(0, 1, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4);
    const byHighHalf = i8x16(0, 5, 6, 6, 7, 7, 7, 7, 8, 8, 8, 8, 8, 8, 8, 8);
    let sums = i8x16.splat(0);
    for (let i = 0; i < 2 * SAMPLED; i += 32) {
      const bytes = i8x16.narrow_i16x8_u(v128.load(group + i), v128.load(group + i, 16));
      const high = i8x16.swizzle(byHighHalf, i8x16.shr_u(bytes, 4));
      sums = i8x16.add(sums, i8x16.max_u(high, i8x16.swizzle(byLowHalf, bytes)));
    }
    // The product's top byte is the sum of all eight, which is at most 192.
    const first = ((i64x2.extract_lane(sums, 0) as u64) * 0x0101010101010101) >> 56;
    return (first + (((i64x2.extract_lane(sums, 1) as u64) * 0x0101010101010101) >> 56)) as i32;
  } else {
    let sum = 0;
    for (let i = 0; i < 2 * SAMPLED; i += 2) sum += min(32 - clz<i32>(load<u16>(group + i)), 8);
    return sum;
  }
}

function countGroup(at: usize, counts: usize): void {
  for (const end = at + 2 * GROUP; at < end; at += 4) {
    postIncrement(counts, load<u16>(at));
    postIncrement(counts, load<u16>(at, 2));
  }
}
