/**
 * PPM as it is taught: method C (Moffat, 1990), where the escape counts as much as the context has
 * distinct symbols, and every order counts every symbol.
 */
import { bound, codeSlot, damaged, decoding, markDamaged, setBound } from './coder';
import { clearExclusions, excludeSymbols } from './exclusion';
import { depthOf, distinctOf, entryAt, indexInSuffix, suffixOf, symbolOf } from './nodes';
import { addSymbol, advance, appendText, current, raiseCount } from './tree';
import { countSlots, ESCAPE } from './weights';

const NO_LIMIT: u32 = 0xffff;

/** Codes one byte, and returns it. The decoder passes -1. */
export function codeTextbook(symbol: i32, exclusion: bool): i32 {
  clearExclusions();
  let node = current;
  let escaped = node;
  let index = codeInContext(node, symbol);
  while (index === distinctOf(node)) {
    if (exclusion) excludeSymbols(node);
    escaped = node;
    node = suffixOf(node);
    index = codeInContext(node, symbol);
  }
  symbol = symbolOf(entryAt(node, index));
  // Without exclusion, damaged input can name a symbol that it escaped from. Adding that a second
  // time would break the tree.
  if (decoding && !exclusion && escaped !== node && countSlots(escaped, symbol) !== ESCAPE) {
    markDamaged();
  }
  if (damaged) return 0;
  update(node, index, symbol);
  return symbol;
}

/** Returns the index of the symbol's entry, or one past the last for an escape. */
function codeInContext(node: usize, symbol: i32): i32 {
  const distinct = distinctOf(node);
  const index = countSlots(node, symbol);
  const total = bound(distinct);
  if (depthOf(node) > 0) {
    if (total === 0) return distinct;
    setBound(distinct + 1, total + distinct);
    return codeSlot(select(distinct, index, index === ESCAPE), distinct + 1, 0);
  }
  if (total > 0) return codeSlot(index, distinct, 0);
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
