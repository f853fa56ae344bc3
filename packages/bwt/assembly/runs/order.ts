/**
 * Puts the phrases in the order of the text. The list from phrases.ts is a last column whose letters
 * are phrase numbers, so this is an ordinary inverse BWT. See docs/how-it-works.md, "The fast reader".
 *
 * Layout: a link, i32, for each entry, as ../links.ts describes, with a phrase number as its code.
 * Once the list is linked, its memory becomes the walk's pages. The chain and the bases follow them.
 */
import { tick } from '@dopql/internal/assembly/env';
import { address, get, set } from '@dopql/sais/assembly/arrays';
import { chainBytes, joinStretches, pageBytes, walkStretches } from '../walk';
import { FIRST_ENTRIES, MAX_PHRASES, phraseCount } from './phrases';

/** For each phrase, its next link in the section. */
const COUNTERS = memory.data(4 * (MAX_PHRASES + 1), 4);
/** A section has 2^17 entries or more, so these never cross one's end. */
const ENTRIES_A_CALL = 1 << 17;

/** The most bytes that `orderPhrases` needs from `list` on. */
export function orderBytes(n: i32): usize {
  const codes = min(2 * n + 2, MAX_PHRASES + 1);
  return pageBytes(2 * n) + chainBytes(2 * n) + (n / ENTRIES_A_CALL + 1) * codes * 4;
}

/**
 * Writes the `n` phrase numbers of the text to `links`, which has room for n + 1 links. Returns false
 * unless the walk from entry 0 visits every entry.
 */
export function orderPhrases(list: usize, n: i32, links: usize): bool {
  // The walk's idle lanes need an entry n that leads to itself, which one more phrase provides.
  const last = phraseCount();
  set<u16>(list, n, last);
  set<i32>(FIRST_ENTRIES, last, n);
  const codeBits = 32 - clz(last);
  const sectionBits = 31 - codeBits;
  const chain = list + pageBytes(2 * n);
  const bases = chain + chainBytes(2 * n);

  for (let code = 0; code <= last; code++) set<i32>(COUNTERS, code, code);
  for (let at = 0; at <= n; at += ENTRIES_A_CALL) {
    if ((at & ((1 << sectionBits) - 1)) === 0) {
      startSection(address<i32>(bases, (at >> sectionBits) << codeBits), last, codeBits);
    }
    const count = min(n + 1 - at, ENTRIES_A_CALL);
    linkEntries(address<u16>(list, at), count, address<i32>(links, at), 1 << codeBits);
    tick();
  }
  walkStretches<i32, u16>(links, bases, codeBits, sectionBits, n, 0, list, chain);
  return joinStretches<u16>(0, list, chain, address<u16>(links, n)) === n;
}

/** Moves each phrase's first entry past those that the last section used, and makes that its base. */
function startSection(bases: usize, last: i32, codeBits: i32): void {
  for (let code = 0; code <= last; code++) {
    const base = get<i32>(FIRST_ENTRIES, code) + (get<i32>(COUNTERS, code) >>> codeBits);
    set<i32>(FIRST_ENTRIES, code, base);
    set<i32>(bases, code, base);
    set<i32>(COUNTERS, code, code);
  }
}

export function linkEntries(list: usize, count: i32, links: usize, one: i32): void {
  for (const end = address<u16>(list, count); list < end;) {
    let counter = (load<u16>(list) as usize) << 2;
    if (ASC_FEATURE_SIMD) {
      // Repeats of one phrase would each wait for the counter that the last one stored.
      if (list + 16 <= end && i16x8.all_true(i16x8.eq(v128.load(list), v128.load16_splat(list)))) {
        const link = load<i32>(counter, COUNTERS);
        const first = i32x4.add(i32x4.splat(link), i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(one)));
        v128.store(links, first);
        v128.store(links, i32x4.add(first, i32x4.splat(4 * one)), 16);
        store<i32>(counter, link + 8 * one, COUNTERS);
        list += 16;
        links += 32;
        continue;
      }
    }
    for (const last = min(list + 16, end); list < last; list += 2, links += 4) {
      counter = (load<u16>(list) as usize) << 2;
      const link = load<i32>(counter, COUNTERS);
      store<i32>(links, link);
      store<i32>(counter, link + one, COUNTERS);
    }
  }
}
