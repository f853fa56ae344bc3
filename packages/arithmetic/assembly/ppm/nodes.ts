/**
 * The records of the context tree.
 *
 * A node is a context: suffix u32, distinct u16, depth u8, recent u8, and then either its only entry
 * or entries u32, total u16, history u8. An entry is a symbol seen in a context: symbol u8, index in
 * the suffix u8, count u16, successor u32.
 *
 * Invariant: a node's symbols are all in its suffix too, and entries keep their order, so an entry
 * finds its counterpart in the suffix without a search.
 */

export const NODE_SIZE = 16;
export const ENTRY_SIZE = 8;

/** The context that is one symbol shorter. */
// @inline
export function suffixOf(node: usize): usize {
  return load<u32>(node);
}

// @inline
export function distinctOf(node: usize): i32 {
  return load<u16>(node, 4);
}

// @inline
export function setDistinct(node: usize, distinct: i32): void {
  store<u16>(node, distinct, 4);
}

/** The order plus one, so that order -1 has depth 0. */
// @inline
export function depthOf(node: usize): i32 {
  return load<u8>(node, 6);
}

/** The index of the entry that was seen last. */
// @inline
export function recentOf(node: usize): i32 {
  return load<u8>(node, 7);
}

// @inline
export function setRecent(node: usize, index: i32): void {
  store<u8>(node, index, 7);
}

/** For a node that is known to have several symbols. */
// @inline
export function severalEntriesOf(node: usize): usize {
  return load<u32>(node, 8);
}

// @inline
export function entriesOf(node: usize): usize {
  return select<usize>(severalEntriesOf(node), node + 8, distinctOf(node) > 1);
}

// @inline
export function setEntries(node: usize, entries: usize): void {
  store<u32>(node, entries, 8);
}

// @inline
export function entryAt(node: usize, index: i32): usize {
  return entriesOf(node) + index * ENTRY_SIZE;
}

/** The sum of the counts. */
// @inline
export function totalOf(node: usize): u32 {
  return select<u32>(load<u16>(node, 12), load<u16>(node, 10), distinctOf(node) > 1);
}

/** Only for a node of several symbols, as are the two below. */
// @inline
export function setTotal(node: usize, total: u32): void {
  store<u16>(node, total, 12);
}

/** The last four outcomes in this context, two bits each. */
// @inline
export function historyOf(node: usize): i32 {
  return load<u8>(node, 14);
}

// @inline
export function setHistory(node: usize, history: i32): void {
  store<u8>(node, history, 14);
}

/** Makes a node with no symbols. */
// @inline
export function writeNode(node: usize, suffix: usize, depth: i32): void {
  store<u32>(node, suffix);
  store<u32>(node, depth << 16, 4);
  store<u32>(node, 0, 8);
}

// @inline
export function symbolOf(entry: usize): i32 {
  return load<u8>(entry);
}

// @inline
export function indexInSuffix(entry: usize): i32 {
  return load<u8>(entry, 1);
}

// @inline
export function countOf(entry: usize): u32 {
  return load<u16>(entry, 2);
}

// @inline
export function setCount(entry: usize, count: u32): void {
  store<u16>(entry, count, 2);
}

/** The context that follows this symbol: a node or, if odd, twice an address in the text, plus 1. */
// @inline
export function successorOf(entry: usize): usize {
  return load<u32>(entry, 4);
}

// @inline
export function setSuccessor(entry: usize, successor: usize): void {
  store<u32>(entry, successor, 4);
}

// @inline
export function writeEntry(entry: usize, symbol: i32, index: i32, count: u32, next: usize): void {
  store<u32>(entry, symbol | (index << 8) | (count << 16));
  setSuccessor(entry, next);
}
