/**
 * Chooses a block's Huffman tables, and one of them for each group of symbols.
 *
 * This is k-means: each round fits every table to its groups, then moves every group to the table
 * that codes it best. Invariant: a table's counts are those of the groups that select it.
 */
import { postIncrement, setWord, wordAt } from '@dopql/huffman/assembly/words';
import { fitCode } from './fit-code';
import { GROUP, MAX_BLOCK_LENGTH, MAX_SYMBOLS, MAX_TABLES, MIN_TABLES } from './format';

const MAX_GROUPS = MAX_BLOCK_LENGTH / GROUP + 1;
/** A row of counts or lengths has one more place, for the symbol that pads the last group. */
const ROW = MAX_SYMBOLS + 2;
/** A vector has a 16-bit lane for each table. */
const LANES = 8;

const MAX_ROUNDS = 12;
/** Rounds end when one saves less than this share of the bits. */
const SMALL_GAIN_SHIFT = 12;
/** Roughly how many more bits a selector takes when it differs from the one before. */
const SWITCH_BITS = 2;
/** The length of every symbol in a lane that has no table, so that the lane never wins. */
const NO_TABLE = 100;

/** After `chooseTables`: the table of each group. */
const SELECTORS = memory.data(MAX_GROUPS);
const LENGTHS = memory.data(MAX_TABLES * ROW);
const COUNTS = memory.data(MAX_TABLES * ROW * 4, 16);
/** For each symbol, its length in every table. */
const COSTS = memory.data(ROW * 2 * LANES, 16);
const MAX_ROUGHNESS = GROUP * 9;
const ROUGHNESS = memory.data(2 * MAX_GROUPS, 2);
const ROUGHNESS_TABLES = memory.data(4 * (MAX_ROUGHNESS + 1), 4);
/** For each group, the masks that `extendPaths` returned. */
const PATHS = memory.data(2 * MAX_GROUPS, 2);
const PATH_BITS = memory.data(2 * LANES, 16);
const GROUP_BITS = memory.data(2 * LANES, 16);

// @inline
export function lengthsOf(table: i32): usize {
  return LENGTHS + table * ROW;
}

// @inline
export function selectorOf(group: i32): i32 {
  return load<u8>(SELECTORS + group);
}

// @inline
function countsOf(table: i32): usize {
  return COUNTS + table * ROW * 4;
}

// @inline
export function groupCount(symbolCount: i32): i32 {
  return (symbolCount + GROUP - 1) / GROUP;
}

/**
 * Returns the number of tables for `count` symbols below `size`. Pads the last group with the symbol
 * `size`, whose length is 0.
 */
export function chooseTables(symbols: usize, count: i32, size: i32): i32 {
  const groups = groupCount(count);
  for (let i = count; i < groups * GROUP; i++) store<u16>(symbols + 2 * i, size);
  const tables = tablesWorthTheirBits(count, size);
  seed(symbols, groups, tables);
  let bits = fitTables(tables, size);
  for (let round = 0; round < MAX_ROUNDS && tables > 1; round++) {
    spreadCosts(tables, size);
    const before = bits;
    bits = reselect(symbols, groups) + fitTables(tables, size);
    if (round > 0 && before - bits <= bits >> SMALL_GAIN_SHIFT) break;
  }
  return dropUnusedTables(groups, tables, size);
}

/** A table costs some bits for each symbol of the alphabet, and saves less than the one before. */
function tablesWorthTheirBits(count: i32, size: i32): i32 {
  let tables = 1;
  while (tables < MAX_TABLES && count > 8 * size * tables * tables) tables++;
  return tables;
}

/** Orders the groups from calm to rough, by the size of their ranks, and gives each table a share. */
function seed(symbols: usize, groups: i32, tables: i32): void {
  memory.fill(COUNTS, 0, tables * ROW * 4);
  memory.fill(ROUGHNESS_TABLES, 0, 4 * (MAX_ROUGHNESS + 1));
  for (let group = 0; group < groups; group++) {
    const roughness = roughnessOf(symbols + group * 2 * GROUP);
    store<u16>(ROUGHNESS + 2 * group, roughness);
    postIncrement(ROUGHNESS_TABLES, roughness);
  }
  for (let roughness = 0, calmer = 0; calmer < groups; roughness++) {
    const equals = wordAt(ROUGHNESS_TABLES, roughness) as i32;
    setWord(ROUGHNESS_TABLES, roughness, (calmer * tables) / groups);
    calmer += equals;
  }
  for (let group = 0; group < groups; group++) {
    const table = wordAt(ROUGHNESS_TABLES, load<u16>(ROUGHNESS + 2 * group));
    store<u8>(SELECTORS + group, table);
    countGroup(symbols + group * 2 * GROUP, countsOf(table), 1);
  }
}

function roughnessOf(group: usize): i32 {
  let sum = 0;
  for (let i = 0; i < 2 * GROUP; i += 2) sum += 32 - clz(load<u16>(group + i) as i32);
  return sum;
}

function countGroup(group: usize, counts: usize, change: i32): void {
  for (let i = 0; i < 2 * GROUP; i += 2) {
    const symbol = load<u16>(group + i);
    setWord(counts, symbol, wordAt(counts, symbol) + change);
  }
}

function fitTables(tables: i32, size: i32): i32 {
  let bits = 0;
  for (let table = 0; table < tables; table++)
    bits += fitCode(countsOf(table), size, lengthsOf(table));
  return bits;
}

function spreadCosts(tables: i32, size: i32): void {
  for (let symbol = 0; symbol <= size; symbol++) {
    for (let table = 0; table < LANES; table++) {
      const cost =
        table >= tables
          ? NO_TABLE
          : symbol === size
            ? 0
            : (load<u8>(lengthsOf(table) + symbol) as i32);
      store<u16>(COSTS + 2 * (symbol * LANES + table), cost);
    }
  }
}

/**
 * Finds the cheapest selectors for the present tables, by the Viterbi algorithm, and moves the counts
 * along. Returns the bits spent on switching tables.
 */
function reselect(symbols: usize, groups: i32): i32 {
  memory.fill(PATH_BITS, 0, 2 * LANES);
  for (let group = 0; group < groups; group++) {
    store<u16>(PATHS + 2 * group, extendPaths(symbols + group * 2 * GROUP));
  }
  let switches = 0;
  for (let group = groups - 1, table = 0; group >= 0; group--) {
    const path = load<u16>(PATHS + 2 * group) as i32;
    const leaves = (~path >> (8 + table)) & 1;
    table = select(ctz(path), table, leaves);
    switches += leaves;
    const old = selectorOf(group);
    if (old === table) continue;
    store<u8>(SELECTORS + group, table);
    countGroup(symbols + group * 2 * GROUP, countsOf(old), -1);
    countGroup(symbols + group * 2 * GROUP, countsOf(table), 1);
  }
  return switches * SWITCH_BITS;
}

/**
 * Adds a group to the best path that ends in each table. `PATH_BITS` holds how far each is behind
 * the best of all, which is never more than a switch. Returns a mask of the tables that are best, and
 * above it a mask of those that are less than a switch behind.
 */
function extendPaths(group: usize): i32 {
  if (ASC_FEATURE_SIMD) {
    let even = i16x8.splat(0);
    let odd = even;
    for (const end = group + 2 * GROUP; group < end; group += 20) {
      even = i16x8.add(even, i16x8.add(pairCosts(group), pairCosts(group + 4)));
      odd = i16x8.add(
        odd,
        i16x8.add(pairCosts(group + 8), i16x8.add(pairCosts(group + 12), pairCosts(group + 16))),
      );
    }
    const bits = i16x8.add(i16x8.add(even, odd), v128.load(PATH_BITS));
    let least = i16x8.min_s(bits, v128.shuffle<u32>(bits, bits, 2, 3, 0, 1));
    least = i16x8.min_s(least, v128.shuffle<u32>(least, least, 1, 0, 3, 2));
    least = i16x8.min_s(least, v128.shuffle<u16>(least, least, 1, 0, 3, 2, 5, 4, 7, 6));
    const behind = i16x8.sub(bits, least);
    const limit = i16x8.splat(SWITCH_BITS as i16);
    v128.store(PATH_BITS, i16x8.min_s(behind, limit));
    return i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.eq(bits, least), i16x8.lt_s(behind, limit)));
  } else {
    // Two lanes fit a word, and never carry.
    for (let word = 0; word < 2 * MAX_TABLES; word += 4) {
      let bits = load<u32>(PATH_BITS + word);
      for (let i = 0; i < 2 * GROUP; i += 2)
        bits += load<u32>(COSTS + word + ((load<u16>(group + i) as i32) << 4));
      store<u32>(GROUP_BITS + word, bits);
    }
    let least = i32.MAX_VALUE;
    for (let table = 0; table < MAX_TABLES; table++)
      least = min<i32>(least, load<u16>(GROUP_BITS + 2 * table));
    let masks = 0;
    for (let table = 0; table < MAX_TABLES; table++) {
      const behind = (load<u16>(GROUP_BITS + 2 * table) as i32) - least;
      store<u16>(PATH_BITS + 2 * table, min(behind, SWITCH_BITS));
      masks |= (i32(behind === 0) | (i32(behind < SWITCH_BITS) << 8)) << table;
    }
    return masks;
  }
}

// @inline
function pairCosts(at: usize): v128 {
  const first = v128.load((load<u16>(at) as usize) << 4, COSTS);
  return i16x8.add(first, v128.load((load<u16>(at, 2) as usize) << 4, COSTS));
}

/** Renumbers the tables that some group uses. The format wants two, so a flat one may be added. */
function dropUnusedTables(groups: i32, tables: i32, size: i32): i32 {
  let used = 0;
  for (let group = 0; group < groups; group++) used |= 1 << selectorOf(group);
  let kept = 0;
  for (let table = 0; table < tables; table++) {
    if ((used >> table) & 1) memory.copy(lengthsOf(kept++), lengthsOf(table), size);
  }
  for (let group = 0; group < groups && kept < tables; group++) {
    store<u8>(SELECTORS + group, popcnt(used & ((1 << selectorOf(group)) - 1)));
  }
  if (kept >= MIN_TABLES) return kept;
  const length = 32 - clz(size - 1);
  memory.fill(lengthsOf(1), length as u8, size);
  memory.fill(lengthsOf(1), (length - 1) as u8, (1 << length) - size);
  return MIN_TABLES;
}
