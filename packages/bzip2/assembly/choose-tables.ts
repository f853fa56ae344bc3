/**
 * Chooses a block's Huffman tables, and one of them for each group of symbols.
 *
 * This is k-means: each round fits every table to its groups, then moves every group to the table
 * that codes it best. Whole-bit lengths would hold groups where they are, so all rounds but the last
 * use ideal lengths, with fractions.
 */
import { u32At } from '@dopql/huffman/assembly/u32-array';
import { fitCode } from './fit-code';
import { GROUP, MAX_SYMBOLS, MAX_TABLES, MIN_TABLES } from './format';
import { countsOf, groupCount, renumberSelector, seedGroups, selectorOf } from './groups';
import { BIT, clearCosts, reselect, setCost } from './select';

/** Twice as many would save about 0.05%. */
const IDEAL_ROUNDS = 6;

const LENGTHS = memory.data(MAX_TABLES * MAX_SYMBOLS);

/** After `chooseTables`: the address of a table's code lengths. */
// @inline
export function lengthsOf(table: i32): usize {
  return LENGTHS + table * MAX_SYMBOLS;
}

/**
 * Returns the number of tables for `count` symbols below `size`. Pads the last group with the symbol
 * `size`, which costs nothing.
 */
export function chooseTables(symbols: usize, count: i32, size: i32): i32 {
  const groups = groupCount(count);
  for (let i = count; i < groups * GROUP; i++) store<u16>(symbols + 2 * i, size);
  const tables = tablesWorthTheirBits(count, size);
  seedGroups(symbols, groups, tables);
  if (tables > 1) refine(symbols, groups, tables, size);
  for (let table = 0; table < tables; table++) fitCode(countsOf(table), size, lengthsOf(table));
  return dropUnusedTables(groups, tables, size);
}

/** A table costs some bits for each symbol of the alphabet, and saves less than the one before. */
function tablesWorthTheirBits(count: i32, size: i32): i32 {
  let tables = 1;
  while (tables < MAX_TABLES && count > 7 * size * tables * tables) tables++;
  return tables;
}

function refine(symbols: usize, groups: i32, tables: i32, size: i32): void {
  clearCosts(size);
  for (let round = 0; round < IDEAL_ROUNDS; round++) {
    for (let table = 0; table < tables; table++) setIdealCosts(table, size);
    if (reselect(symbols, groups) === 0) break;
  }
  for (let table = 0; table < tables; table++) {
    const lengths = lengthsOf(table);
    fitCode(countsOf(table), size, lengths);
    for (let symbol = 0; symbol < size; symbol++)
      setCost(table, symbol, BIT * (load<u8>(lengths + symbol) as i32));
  }
  reselect(symbols, groups);
}

/** Each count gains a half, so that no symbol is impossible. No codeword is shorter than a bit. */
function setIdealCosts(table: i32, size: i32): void {
  const counts = countsOf(table);
  let total = size as u32;
  for (let symbol = 0; symbol < size; symbol++) total += 2 * u32At(counts, symbol);
  const whole = log2(total);
  for (let symbol = 0; symbol < size; symbol++) {
    const cost = ((whole - log2(2 * u32At(counts, symbol) + 1)) * BIT + 128) >> 8;
    setCost(table, symbol, max(cost, BIT));
  }
}

/** 256 times the binary logarithm, with a parabola between powers of two. */
// @inline
function log2(value: u32): i32 {
  const zeros = clz(value);
  const fraction = ((value << zeros) >> 23) & 0xff;
  return (((31 - zeros) << 8) + fraction + ((fraction * (256 - fraction) * 89) >> 16)) as i32;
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
    renumberSelector(group, popcnt(used & ((1 << selectorOf(group)) - 1)));
  }
  if (kept >= MIN_TABLES) return kept;
  const length = 32 - clz(size - 1);
  memory.fill(lengthsOf(1), length as u8, size);
  memory.fill(lengthsOf(1), (length - 1) as u8, (1 << length) - size);
  return MIN_TABLES;
}
