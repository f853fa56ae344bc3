/**
 * The short pieces of text that steps spell, each stored once and known by a 16-bit number. A trie
 * leads from a phrase to those with one more byte in front. Phrase 0 is empty.
 */
import { BYTES } from './column';

/** The most bytes in a phrase. */
export const PHRASE = 31;
/** A phrase is stored as its bytes, and in the last place its length. */
const TEXT = PHRASE + 1;
const CHILDREN = 16;
const MAX_PHRASES = 1 << 16;

let texts: usize = 0;
let children: usize = 0;
let count = 0;
let capacity = 0;

/** A short column has no use for many phrases. */
// @inline
function capacityFor(blocks: i32): i32 {
  return min((min(blocks, MAX_PHRASES) + 2) << 3, MAX_PHRASES);
}

// @inline
export function phraseBytes(blocks: i32): usize {
  return capacityFor(blocks) * (TEXT + CHILDREN);
}

/** Lays the phrases out from `start`. Phrase `code + 1` is the byte of that code alone. */
export function startPhrases(start: usize, blocks: i32): void {
  capacity = capacityFor(blocks);
  texts = start;
  children = start + capacity * TEXT;
  store<u8>(texts, 0, PHRASE);
  count = 1;
  for (let code = 0; code < 8; code++) addPhrase(0, code);
}

/** The phrase that is `code` and then `phrase`, or 0 if there is no room for it. */
// @inline
export function extendPhrase(phrase: i32, code: i32): i32 {
  const known = load<u16>(children + phrase * CHILDREN + (code << 1)) as i32;
  return known !== 0 ? known : addPhrase(phrase, code);
}

function addPhrase(phrase: i32, code: i32): i32 {
  if (count === capacity) return 0;
  const text = texts + count * TEXT;
  store<u8>(text, load<u8>(BYTES + code));
  memory.copy(text + 1, texts + phrase * TEXT, PHRASE - 1);
  store<u8>(text, load<u8>(texts + phrase * TEXT, PHRASE) + 1, PHRASE);
  memory.fill(children + count * CHILDREN, 0, CHILDREN);
  store<u16>(children + phrase * CHILDREN + (code << 1), count);
  return count++;
}

/** Spells the phrases whose numbers lie before `end`, and returns the text's end. Overwrites 32 more. */
export function spellPhrases(numbers: usize, end: usize, to: usize): usize {
  const start = texts;
  for (; numbers < end; numbers += 2) {
    const text = start + (load<u16>(numbers) as usize) * TEXT;
    const length = load<u8>(text, PHRASE) as usize;
    if (ASC_FEATURE_SIMD) {
      v128.store(to, v128.load(text));
      v128.store(to, v128.load(text, 16), 16);
    } else {
      for (let i: usize = 0; i < length; i++) store<u8>(to + i, load<u8>(text + i));
    }
    to += length;
  }
  return to;
}
