/** Finds the cheapest selectors for given tables, by the Viterbi algorithm. */
import { GROUP, MAX_SYMBOLS, MAX_TABLES } from './format';
import { groupAt, MAX_GROUPS, moveGroup, selectorOf } from './groups';

/** Costs count sixteenths of a bit. A group's then fits a 16-bit lane. */
export const BIT = 16;
/** A selector takes about two bits more when it differs from the one before. */
const SWITCH_COST = 2 * BIT;
/** The cost of every symbol in a lane that has no table, so that the lane never wins. */
const NO_TABLE = 32 * BIT;

/** A vector has a lane for each table. */
const LANES = 8;
/** For each symbol, and the one that pads the last group, its cost in every table. */
const COSTS = memory.data((MAX_SYMBOLS + 1) * 2 * LANES, 16);
/** For each group, the masks that `extendPaths` returned. */
const PATHS = memory.data(2 * MAX_GROUPS, 2);
const PATH_COSTS = memory.data(2 * LANES, 16);
const GROUP_COSTS = memory.data(2 * LANES, 16);

/** Starts with no tables for `size` symbols. */
export function clearCosts(size: i32): void {
  for (let i = 0; i < size * LANES; i++) store<u16>(COSTS + 2 * i, NO_TABLE);
  memory.fill(COSTS + 2 * size * LANES, 0, 2 * LANES);
}

// @inline
export function setCost(table: i32, symbol: i32, cost: i32): void {
  store<u16>(COSTS + 2 * (symbol * LANES + table), cost);
}

/** Moves each group to its table on the cheapest path, and returns how many moved. */
export function reselect(symbols: usize, groups: i32): i32 {
  memory.fill(PATH_COSTS, 0, 2 * LANES);
  for (let group = 0; group < groups; group++) {
    store<u16>(PATHS + 2 * group, extendPaths(groupAt(symbols, group)));
  }
  let moved = 0;
  for (let group = groups - 1, table = 0; group >= 0; group--) {
    const masks = load<u16>(PATHS + 2 * group) as i32;
    const stays = (masks >> (8 + table)) & 1;
    table = select(table, ctz(masks), stays);
    if (table === selectorOf(group)) continue;
    moveGroup(symbols, group, table);
    moved++;
  }
  return moved;
}

/**
 * Adds a group to the best path that ends in each table. `PATH_COSTS` holds how far each is behind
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
    const costs = i16x8.add(i16x8.add(even, odd), v128.load(PATH_COSTS));
    let least = i16x8.min_s(costs, v128.shuffle<u32>(costs, costs, 2, 3, 0, 1));
    least = i16x8.min_s(least, v128.shuffle<u32>(least, least, 1, 0, 3, 2));
    least = i16x8.min_s(least, v128.shuffle<u16>(least, least, 1, 0, 3, 2, 5, 4, 7, 6));
    const behind = i16x8.sub(costs, least);
    const limit = i16x8.splat(SWITCH_COST as i16);
    v128.store(PATH_COSTS, i16x8.min_s(behind, limit));
    return i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.eq(costs, least), i16x8.lt_s(behind, limit)));
  } else {
    // Two lanes fit a u32, and never carry.
    for (let offset = 0; offset < 2 * MAX_TABLES; offset += 4) {
      let costs = load<u32>(PATH_COSTS + offset);
      for (let i = 0; i < 2 * GROUP; i += 2)
        costs += load<u32>(COSTS + offset + ((load<u16>(group + i) as i32) << 4));
      store<u32>(GROUP_COSTS + offset, costs);
    }
    let least = i32.MAX_VALUE;
    for (let table = 0; table < MAX_TABLES; table++)
      least = min<i32>(least, load<u16>(GROUP_COSTS + 2 * table));
    let masks = 0;
    for (let table = 0; table < MAX_TABLES; table++) {
      const behind = (load<u16>(GROUP_COSTS + 2 * table) as i32) - least;
      store<u16>(PATH_COSTS + 2 * table, min(behind, SWITCH_COST));
      masks |= (i32(behind === 0) | (i32(behind < SWITCH_COST) << 8)) << table;
    }
    return masks;
  }
}

// @inline
function pairCosts(at: usize): v128 {
  const first = v128.load((load<u16>(at) as usize) << 4, COSTS);
  return i16x8.add(first, v128.load((load<u16>(at, 2) as usize) << 4, COSTS));
}
