/**
 * PPM as it is taught: method C (Moffat, 1990), where the escape counts as much as the context has
 * distinct symbols, and every order counts every symbol.
 */
import { codeSlot, damaged, markDamaged, setBound } from './coder';
import {
  countOf,
  depthOf,
  distinctOf,
  entriesOf,
  ENTRY_SIZE,
  entryAt,
  indexInSuffix,
  suffixOf,
  symbolOf,
} from './nodes';
import {
  addSymbol,
  advance,
  appendText,
  current,
  excludeSymbols,
  maskOf,
  raiseCount,
} from './tree';

const NO_LIMIT: u32 = 0xffff;

/** Codes one byte, and returns it. The decoder passes -1. */
export function codeTextbook(symbol: i32, exclusion: bool): i32 {
  let node = current;
  let index = codeInContext(node, symbol);
  while (index === distinctOf(node)) {
    if (exclusion) excludeSymbols(node);
    node = suffixOf(node);
    index = codeInContext(node, symbol);
  }
  if (damaged) return 0;
  symbol = symbolOf(entryAt(node, index));
  update(node, index, symbol);
  return symbol;
}

/** Returns the index of the symbol's entry, or one past the last for an escape. */
function codeInContext(node: usize, symbol: i32): i32 {
  const distinct = distinctOf(node);
  const entries = entriesOf(node);
  let slot = distinct;
  let total: u32 = 0;
  for (let index = 0; index < distinct; index++) {
    const entry = entries + index * ENTRY_SIZE;
    total += countOf(entry) & maskOf(symbolOf(entry));
    setBound(index + 1, total);
    if (symbolOf(entry) === symbol) slot = index;
  }
  if (depthOf(node) > 0) {
    if (total === 0) return distinct;
    setBound(distinct + 1, total + distinct);
    return codeSlot(slot, distinct + 1, -1, 0);
  }
  if (total > 0) return codeSlot(slot, distinct, -1, 0);
  // An escape from a context that holds every byte.
  markDamaged();
  return 0;
}

function update(found: usize, index: i32, symbol: i32): void {
  appendText(symbol);
  for (let node = current; node !== found; node = suffixOf(node)) {
    addSymbol(node, symbol, found, index, 1);
  }
  const foundEntry = entryAt(found, index);
  for (let node = found, entry = foundEntry; depthOf(node) > 0;) {
    raiseCount(node, entry, 1, NO_LIMIT);
    node = suffixOf(node);
    entry = entryAt(node, indexInSuffix(entry));
  }
  advance(found, foundEntry, 1, 0);
}
