/**
 * PPM with learned escapes. It first asks whether the symbol is the one that its context saw last,
 * which settles most bytes without a look at the others. Then, in each context, it asks whether the
 * symbol is there at all, and if so codes it by its weight.
 */
import { bound, codeSlot } from './coder';
import { clearExclusions, excludeSymbol, excludeSymbols } from './exclusion';
import { log2 } from './logistic';
import {
  countOf,
  depthOf,
  distinctOf,
  entriesOf,
  ENTRY_SIZE,
  entryAt,
  historyOf,
  indexInSuffix,
  recentOf,
  setHistory,
  setRecent,
  severalEntriesOf,
  suffixOf,
  symbolOf,
  totalOf,
} from './nodes';
import { askKnown, askLone, askRecent, noteByte } from './questions';
import { addSymbol, advance, appendText, current, raiseCount } from './tree';
import {
  ADDED_COUNT,
  ADDED_INHERITANCE,
  COUNT_LIMIT,
  FIRST_COUNT,
  FIRST_INHERITANCE,
  INCREMENT,
  MAX_BLENDED,
  OTHERS_PRIOR,
  OWN_PRIOR,
  SUFFIX_INCREMENT,
  SUFFIX_LIMIT,
  SUFFIX_PRIOR,
} from './tuning';
import {
  blendSlots,
  candidateShare,
  countSlots,
  ESCAPE,
  escapeShare,
  escapeWeight,
} from './weights';

/** What a node's history records. */
const WAS_NEW = 1;
const WAS_OTHER = 2;
const WAS_RECENT = 3;
/** The logarithm of a typical count, taken off so that measurements lie around zero. */
const LOG_COUNT = 5 * 256;

/** The probability, in 256ths, that the symbol just coded had among its context's candidates. */
let foundChance: u32 = 0;

/** Codes one byte, and returns it. The decoder passes -1. */
// @inline
export function codeMixing(symbol: i32): i32 {
  const node = current;
  const distinct = distinctOf(node);
  if (distinct === 1 ? isLone(node, symbol) : distinct > 1 && isRecent(node, symbol)) {
    return update(node, recentOf(node));
  }
  return codeAfterMiss(node, symbol);
}

function codeAfterMiss(node: usize, symbol: i32): i32 {
  clearExclusions();
  // Only the first byte of all has an empty context.
  let excluded = min(distinctOf(node), 1);
  if (excluded > 0) excludeSymbol(symbolOf(entryAt(node, recentOf(node))));
  let index = ESCAPE;
  for (;;) {
    // A suffix has all the symbols of its context, so one with no more has nothing to offer.
    while (distinctOf(node) === excluded) node = suffixOf(node);
    index = codeInContext(node, symbol, excluded);
    if (index !== ESCAPE) break;
    excludeSymbols(node);
    excluded = distinctOf(node);
  }
  return update(node, index);
}

/** The log-odds of the symbol of `entry` in `node`, which has several. */
// @inline
function oddsIn(node: usize, entry: usize, lean: u32): i32 {
  return log2(countOf(entry) + OWN_PRIOR) - log2(totalOf(node) - countOf(entry) + lean);
}

/** In a deterministic context, the evidence against its symbol lies in the first wider suffix. */
// @inline
function isLone(node: usize, symbol: i32): bool {
  const entry = entriesOf(node);
  let evidence: u32 = 0;
  let wider = node;
  let index = 0;
  do {
    evidence += countOf(entriesOf(wider));
    index = indexInSuffix(entriesOf(wider));
    wider = suffixOf(wider);
  } while (distinctOf(wider) === 1);

  // prettier-ignore
  return askLone(
    symbolOf(entry) === symbol, node, wider, entry, recentOf(wider) === index,
    log2(countOf(entry)) - LOG_COUNT,
    oddsIn(wider, severalEntriesOf(wider) + index * ENTRY_SIZE, SUFFIX_PRIOR),
    log2(evidence) - LOG_COUNT,
  );
}

// @inline
function isRecent(node: usize, symbol: i32): bool {
  const suffix = suffixOf(node);
  const entry = severalEntriesOf(node) + recentOf(node) * ENTRY_SIZE;
  const index = indexInSuffix(entry);
  // prettier-ignore
  return askRecent(
    symbolOf(entry) === symbol, node, entry, recentOf(suffix) === index,
    oddsIn(node, entry, OTHERS_PRIOR),
    oddsIn(suffix, severalEntriesOf(suffix) + index * ENTRY_SIZE, SUFFIX_PRIOR),
    log2(countOf(entry)) - LOG_COUNT,
  );
}

/** Returns the index of the symbol's entry, or `ESCAPE`. */
function codeInContext(node: usize, symbol: i32, excluded: i32): i32 {
  const distinct = distinctOf(node);
  // A wide context has counts enough of its own, and blending it would be slow.
  const blended = distinct <= MAX_BLENDED;
  let index = blended ? blendSlots(node, symbol) : countSlots(node, symbol);
  const total = bound(distinct);

  if (distinct < 256) {
    // prettier-ignore
    const known = askKnown(
      index !== ESCAPE, node, distinct - excluded, blended,
      log2(total) - log2(blended ? escapeWeight : 256 - distinct),
      blended ? log2(candidateShare + 1) - log2(escapeShare + 1) : 256,
      log2(totalOf(node)) - log2(distinct) - LOG_COUNT,
    );
    if (!known) return ESCAPE;
  }

  index = codeSlot(index, distinct, max<i32>(16 - clz(total), 0));
  foundChance = (bound(index + 1) - bound(index)) / ((total >> 8) + 1);
  return index;
}

// @inline
function recordOutcome(node: usize, outcome: i32): void {
  if (distinctOf(node) > 1) setHistory(node, (historyOf(node) << 2) | outcome);
}

/** Counts the symbol where it was found, adds it where it escaped, and returns it. */
// @inline
function update(found: usize, index: i32): i32 {
  const entry = entryAt(found, index);
  const symbol = symbolOf(entry);
  noteByte(symbol, found === current);
  appendText(symbol);

  const addedCount = ADDED_COUNT + ((ADDED_INHERITANCE * foundChance) >> 8);
  for (let node = current; node !== found; node = suffixOf(node)) {
    addSymbol(node, symbol, found, index, addedCount);
    recordOutcome(node, WAS_NEW);
  }

  if (depthOf(found) > 0) {
    recordOutcome(found, select(WAS_RECENT, WAS_OTHER, index === recentOf(found)));
    setRecent(found, index);
    raiseCount(found, entry, INCREMENT, COUNT_LIMIT);
  }
  if (depthOf(found) > 1) {
    const suffix = suffixOf(found);
    setRecent(suffix, indexInSuffix(entry));
    if (countOf(entry) < u32(SUFFIX_LIMIT)) {
      raiseCount(suffix, entryAt(suffix, indexInSuffix(entry)), SUFFIX_INCREMENT, COUNT_LIMIT);
    }
  }
  advance(found, entry, FIRST_COUNT, FIRST_INHERITANCE);
  return symbol;
}
