/**
 * The context tree, in a fixed arena: the text grows from its bottom and the records from its top.
 * When they are about to meet, the tree starts again from nothing.
 *
 * A context that has occurred once is only a pointer into the text, and becomes a node when it
 * occurs again (Shkarin, "PPM: one step to practicality", 2002).
 */
import {
  countOf,
  depthOf,
  distinctOf,
  entriesOf,
  ENTRY_SIZE,
  entryAt,
  indexInSuffix,
  NODE_SIZE,
  setCount,
  setDistinct,
  setEntries,
  setHistory,
  setRecent,
  setSuccessor,
  setTotal,
  successorOf,
  suffixOf,
  symbolOf,
  totalOf,
  writeEntry,
  writeNode,
} from './nodes';

/** With 256 for the escape, a total stays within the coder's 16 bits. */
const MAX_TOTAL: u32 = 65_000;
/** The most that one symbol takes at one order: a node and 256 entries. */
const WORST_GROWTH = NODE_SIZE + 256 * ENTRY_SIZE;

/** Released entry arrays, chained through their first word; list `n` has those of 2^n entries. */
const FREE_LISTS = memory.data(9 * 4, 4);

/** The longest context of the next symbol that has occurred before. */
export let current: usize = 0;

let arenaStart: usize = 0;
let arenaEnd: usize = 0;
let textEnd: usize = 0;
let recordsStart: usize = 0;
let maxDepth = 0;

export function openTree(address: usize, size: i32, order: i32): void {
  arenaStart = address;
  arenaEnd = address + size;
  maxDepth = order + 1;
  clearTree();
}

/** Leaves an empty order 0, and order -1: a node that holds every byte and is its own suffix. */
function clearTree(): void {
  textEnd = arenaStart;
  recordsStart = arenaEnd;
  memory.fill(FREE_LISTS, 0, 9 * 4);

  const uniform = allocate(NODE_SIZE);
  current = allocate(NODE_SIZE);
  writeNode(uniform, uniform, 0);
  writeNode(current, uniform, 1);
  setDistinct(uniform, 256);
  setEntries(uniform, allocate(256 * ENTRY_SIZE));
  setTotal(uniform, 256);
  setHistory(uniform, 0);
  for (let byte = 0; byte < 256; byte++) writeEntry(entryAt(uniform, byte), byte, byte, 1, current);
}

// @inline
export function clearTreeIfFull(): void {
  if (recordsStart - textEnd <= usize((maxDepth + 1) * WORST_GROWTH)) clearTree();
}

// @inline
function allocate(size: i32): usize {
  recordsStart -= size;
  return recordsStart;
}

/** Adds to the count of an entry of `node`, and halves all counts once it passes `limit`. */
// @inline
export function raiseCount(node: usize, entry: usize, amount: u32, limit: u32): void {
  const count = countOf(entry) + amount;
  setCount(entry, count);
  if (distinctOf(node) > 1) setTotal(node, totalOf(node) + amount);
  if (count > limit || totalOf(node) > MAX_TOTAL) halveCounts(node);
}

function halveCounts(node: usize): void {
  const distinct = distinctOf(node);
  const entries = entriesOf(node);
  let total: u32 = 0;
  for (let entry = entries; entry < entries + distinct * ENTRY_SIZE; entry += ENTRY_SIZE) {
    setCount(entry, (countOf(entry) + 1) >> 1);
    total += countOf(entry);
  }
  if (distinct > 1) setTotal(node, total);
}

/** Appends `symbol` to the text. Comes before `addSymbol` and `advance`. */
// @inline
export function appendText(symbol: i32): void {
  store<u8>(textEnd++, symbol);
}

/** Adds `symbol` to `node`. It has the index `index` in `found`, the first suffix that knew it. */
export function addSymbol(node: usize, symbol: i32, found: usize, index: i32, count: u32): void {
  const suffix = suffixOf(node);
  const distinct = distinctOf(node);
  const total = totalOf(node) + count;
  // Longer contexts go first, so a suffix that lacks the symbol is about to append it.
  if (suffix !== found) index = distinctOf(suffix);
  if (distinct > 0 && (distinct & (distinct - 1)) === 0) doubleEntries(node);
  setDistinct(node, distinct + 1);
  setRecent(node, distinct);
  writeEntry(entryAt(node, distinct), symbol, index, count, (textEnd << 1) | 1);
  if (distinct > 0) setTotal(node, total);
  if (total > MAX_TOTAL) halveCounts(node);
}

function doubleEntries(node: usize): void {
  const distinct = distinctOf(node);
  const size = distinct * ENTRY_SIZE;
  const list = FREE_LISTS + (ctz(distinct) << 2);
  const old = entriesOf(node);
  let larger: usize = load<u32>(list, 4);
  if (larger === 0) larger = allocate(2 * size);
  else store<u32>(list, load<u32>(larger), 4);
  // Most arrays hold an entry or two, for which memory.copy costs more than it saves.
  for (let at = 0; at < size; at += 4) store<u32>(larger + at, load<u32>(old + at));
  if (distinct > 1) {
    store<u32>(old, load<u32>(list));
    store<u32>(list, old);
  } else {
    setHistory(node, 0);
  }
  setEntries(node, larger);
}

/**
 * Moves `current` past the symbol of `entry`, in `node`. The symbol of a new node gets the count
 * `firstCount`, plus `inherited` times its share in the suffix.
 */
// @inline
export function advance(node: usize, entry: usize, firstCount: u32, inherited: u32): void {
  const successor = successorOf(entry);
  current = successor & 1 ? buildSuccessor(node, entry, firstCount, inherited) : successor;
}

function buildSuccessor(node: usize, entry: usize, firstCount: u32, inherited: u32): usize {
  const pointer = successorOf(entry);
  if ((pointer & 1) === 0) return pointer;
  const suffix = suffixOf(node);
  const counterpart = entryAt(suffix, indexInSuffix(entry));
  const shorter = buildSuccessor(suffix, counterpart, firstCount, inherited);
  let successor = shorter;
  if (depthOf(node) < maxDepth) {
    const symbol = i32(load<u8>(pointer >> 1));
    const entries = entriesOf(shorter);
    let index = 0;
    while (symbolOf(entries + index * ENTRY_SIZE) !== symbol) index++;
    const share = (inherited * countOf(entries + index * ENTRY_SIZE)) / totalOf(shorter);
    successor = allocate(NODE_SIZE);
    writeNode(successor, shorter, depthOf(node) + 1);
    setDistinct(successor, 1);
    writeEntry(entriesOf(successor), symbol, index, firstCount + share, pointer + 2);
  }
  setSuccessor(entry, successor);
  return successor;
}
