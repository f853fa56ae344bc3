/**
 * PPM with learned escapes. In each context it asks whether the symbol is there, then whether it is
 * the one seen last, and only then codes it by its weight among the rest.
 *
 * A weight blends the symbol's counts in the context and in two suffixes, as interpolated
 * Kneser-Ney smoothing does, so a young context inherits what the shorter ones know.
 */
import { bound, codeSlot, setBound } from './coder';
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
  suffixOf,
  symbolOf,
  totalOf,
} from './nodes';
import { askKnown, askLone, askRecent, noteByte } from './questions';
import {
  addSymbol,
  advance,
  appendText,
  current,
  excludeSymbols,
  maskOf,
  raiseCount,
} from './tree';
import {
  ADDED_COUNT,
  ADDED_INHERITANCE,
  COUNT_LIMIT,
  FIRST_COUNT,
  FIRST_INHERITANCE,
  INCREMENT,
  LAST_LEAN_EACH,
  LEAN_BASE,
  LEAN_EACH,
  LONE_LEAN,
  SUFFIX_INCREMENT,
  SUFFIX_LEAN_BASE,
  SUFFIX_LEAN_EACH,
  SUFFIX_LIMIT,
} from './tuning';

const ESCAPE = -1;
/** Certainty, for a share: a probability according to the suffixes. */
const WHOLE_SHARE: u32 = 1 << 29;
/** Certainty, for a weight. */
const WHOLE_WEIGHT: u32 = 1 << 29;
/** Still one wide when the weights are scaled to 16 bits. */
const MIN_WEIGHT: u32 = 1 << 14;

/** What a node's history records. */
const WAS_NEW = 1;
const WAS_OTHER = 2;
const WAS_RECENT = 3;

/** The probability, in 256ths, that the symbol just coded had among its context's candidates. */
let foundChance: u32 = 0;

/** Codes one byte, and returns it. The decoder passes -1. */
// @inline
export function codeMixing(symbol: i32): i32 {
  let node = current;
  let excluded = 0;
  let index = ESCAPE;
  if (distinctOf(node) === 1) index = codeInLone(node, symbol);
  else if (distinctOf(node) > 1) index = codeInSeveral(node, symbol, 0);
  while (index === ESCAPE) {
    excludeSymbols(node);
    excluded = distinctOf(node);
    // A suffix with as many symbols has the same ones, and so nothing to offer.
    do node = suffixOf(node);
    while (distinctOf(node) === excluded);
    index = codeInSeveral(node, symbol, excluded);
  }
  return update(node, index);
}

/** What one count of `node` adds to a share. */
// @inline
function nearScale(node: usize): u32 {
  return WHOLE_SHARE / (totalOf(node) + SUFFIX_LEAN_BASE + SUFFIX_LEAN_EACH * distinctOf(node));
}

/** What one count of `far` adds, out of what the counts of `near` leave. */
// @inline
function farScale(near: usize, scale: u32, far: usize): u32 {
  return (WHOLE_SHARE - scale * totalOf(near)) / (totalOf(far) + LAST_LEAN_EACH * distinctOf(far));
}

/** In a deterministic context, the evidence against its symbol lies in the first wider suffix. */
// @inline
function codeInLone(node: usize, symbol: i32): i32 {
  const entry = entriesOf(node);
  let count: u32 = 0;
  let near = node;
  let nearIndex = 0;
  do {
    count += countOf(entriesOf(near));
    nearIndex = indexInSuffix(entriesOf(near));
    near = suffixOf(near);
  } while (distinctOf(near) === 1);

  const far = suffixOf(near);
  const nearEntry = entryAt(near, nearIndex);
  const farIndex = indexInSuffix(nearEntry);
  const scale = nearScale(near);
  const share =
    countOf(nearEntry) * scale + countOf(entryAt(far, farIndex)) * farScale(near, scale, far);
  const rest = WHOLE_SHARE - share;

  const own = countOf(entry);
  const blended =
    log2((own << 12) + (share >> 17) * LONE_LEAN) - log2((rest >> 17) * LONE_LEAN + 1);
  const fresh = i32(recentOf(near) === nearIndex) | (i32(recentOf(far) === farIndex) << 1);
  foundChance = 256;
  // prettier-ignore
  return askLone(
    symbolOf(entry) === symbol, node, near, symbolOf(entry), own, fresh,
    blended, log2(share + 1) - log2(rest + 1), log2(count) - 5 * 256,
  ) ? 0 : ESCAPE;
}

/** Returns the index of the symbol's entry, or `ESCAPE`. */
function codeInSeveral(node: usize, symbol: i32, excluded: i32): i32 {
  const distinct = distinctOf(node);
  const near = suffixOf(node);
  const far = suffixOf(near);
  const entries = entriesOf(node);
  const nearEntries = entriesOf(near);
  const farEntries = entriesOf(far);
  const perNear = nearScale(near);
  const perFar = farScale(near, perNear, far);
  const lean = LEAN_BASE + LEAN_EACH * distinct;
  const perCount = WHOLE_WEIGHT / (totalOf(node) + lean);
  const perShare = (perCount * lean) >> 15;

  let index = ESCAPE;
  let weights: u32 = 0;
  let shares: u32 = 0;
  let allShares: u32 = 0;
  for (let i = 0; i < distinct; i++) {
    const entry = entries + i * ENTRY_SIZE;
    const nearEntry = nearEntries + indexInSuffix(entry) * ENTRY_SIZE;
    const farEntry = farEntries + indexInSuffix(nearEntry) * ENTRY_SIZE;
    const share = countOf(nearEntry) * perNear + countOf(farEntry) * perFar;
    const mask = maskOf(symbolOf(entry));
    allShares += share;
    shares += share & mask;
    weights += (countOf(entry) * perCount + (share >> 14) * perShare + MIN_WEIGHT) & mask;
    setBound(i + 1, weights);
    index = select(i, index, symbolOf(entry) === symbol);
  }

  const candidates = distinct - excluded;
  if (distinct < 256) {
    const rest = WHOLE_SHARE - allShares;
    const blended = log2(weights) - log2((rest >> 14) * perShare + MIN_WEIGHT);
    const fresh = 0;
    // prettier-ignore
    const known = askKnown(
      index !== ESCAPE, node, candidates, fresh,
      blended, log2(shares + 1) - log2(rest + 1), log2(totalOf(node)) - log2(distinct) - 5 * 256,
    );
    if (!known) return ESCAPE;
  }

  index = codeCandidate(node, index, candidates);
  foundChance = (bound(index + 1) - bound(index)) / (weights >> 8);
  return index;
}

/** Codes which entry it is, once the bounds hold the weights. */
// @inline
function codeCandidate(node: usize, index: i32, candidates: i32): i32 {
  const distinct = distinctOf(node);
  const recent = recentOf(node);
  const weight = bound(recent + 1) - bound(recent);
  const rest = bound(distinct) - weight;
  if (rest === 0) return recent;
  if (weight > 0) {
    const entry = entryAt(node, recent);
    const near = suffixOf(node);
    const nearEntry = entryAt(near, indexInSuffix(entry));
    const fresh =
      i32(recentOf(near) === indexInSuffix(entry)) |
      (i32(recentOf(suffixOf(near)) === indexInSuffix(nearEntry)) << 1);
    // prettier-ignore
    const isRecent = askRecent(
      index === recent, node, symbolOf(entry), candidates, fresh,
      log2(weight) - log2(rest), log2(countOf(entry)) - 5 * 256, 256,
    );
    if (isRecent) return recent;
  }
  return codeSlot(index, distinct, recent, max<i32>(16 - clz(rest), 0));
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
