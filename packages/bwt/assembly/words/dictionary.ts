/**
 * The opening and the words, laid end to end, and the order of their suffixes.
 * See docs/how-it-works.md, "The fast writer".
 *
 * Layout, with an element for each *place*, which is a letter or the zero that ends a word:
 *
 *   | codes, u8 | owners, u16 | ranks, i32 | shared, i32 | order, i32, and the sorter's work space |
 *
 * The words stand in sorted order, so the opening has *turn* 0, and the word of rank r has turn r + 1.
 */
import { get, set } from '@dopql/sais/assembly/arrays';
import { sortSuffixes, workBytes } from '@dopql/sais/assembly/sort';
import { setLetter } from './emit';

/** The symbol of the NUL and the opening. Any other word's symbol is its rank. */
export const OPENING = 256;
const MAX_LETTERS = 8;

/** By symbol, the first place of its word, and the place of the zero after it. */
const STARTS = memory.data(4 * 257, 16);
const ENDS = memory.data(4 * 257, 16);
/** By byte, its letter's code plus one. */
const CODES = memory.data(256, 16);

export let placeCount = 0;
export let turnCount = 0;
/** Each letter's code plus one, and zeros. */
let codes: usize = 0;
/** By place, the symbol of its word. */
let owners: usize = 0;
/** The suffix array, and its inverse. */
export let order: usize = 0;
export let ranks: usize = 0;
/** By rank, how many places a suffix shares with the one before it. */
export let shared: usize = 0;

// @inline
export function symbolAt(turn: i32): i32 {
  return turn === 0 ? OPENING : turn - 1;
}

// @inline
export function ownerOf(place: i32): i32 {
  return get<u16>(owners, place);
}

// @inline
export function startOf(symbol: i32): i32 {
  return get<i32>(STARTS, symbol);
}

// @inline
export function endOf(symbol: i32): i32 {
  return get<i32>(ENDS, symbol);
}

/** The code of the letter before a place, or -1 at the start of a word. */
// @inline
export function codeBefore(place: i32): i32 {
  return place > 0 ? get<u8>(codes, place - 1) - 1 : -1;
}

/** The bytes that `sortDictionary` needs for `n` places, a multiple of 64. */
export function dictionaryBytes(n: i32): f64 {
  return 11.0 * ((n + 63) & ~63) + ((workBytes(n, 256) + 63) & ~63);
}

/**
 * Takes `n` bytes: a NUL, and then the opening and each word with a zero after it. Returns false if
 * they have too many letters.
 */
export function sortDictionary(text: usize, n: i32): bool {
  const room = (n + 63) & ~63;
  placeCount = n;
  codes = text;
  owners = codes + room;
  ranks = owners + 2 * room;
  shared = ranks + 4 * room;
  order = shared + 4 * room;
  if (!numberLetters()) return false;
  findWords();
  sortSuffixes<u8>(codes, n, MAX_LETTERS + 1, order);
  measureShared();
  return true;
}

function numberLetters(): bool {
  memory.fill(CODES, 0, 256);
  for (let place = 1; place < placeCount; place++) store<u8>(get<u8>(codes, place), 1, CODES);
  // The NUL is a letter, of code 0, only at the first place.
  store<u8>(CODES, 0);
  for (let byte = 1, count = 1; byte < 256; byte++) {
    if (get<u8>(CODES, byte) === 0) continue;
    if (count === MAX_LETTERS) return false;
    setLetter(count++, byte);
    set<u8>(CODES, byte, count);
  }
  store<u8>(codes, 1);
  return true;
}

function findWords(): void {
  const text = codes;
  const symbols = owners;
  let turn = 0;
  set<u16>(symbols, 0, OPENING);
  for (let place = 1, start = 0, n = placeCount; place < n; start = place) {
    const symbol = symbolAt(turn++);
    for (let code = 1; code !== 0; place++) {
      code = get<u8>(CODES, get<u8>(text, place));
      set<u8>(text, place, code);
      set<u16>(symbols, place, symbol);
    }
    set<i32>(STARTS, symbol, start);
    set<i32>(ENDS, symbol, place - 1);
  }
  turnCount = turn;
}

/** Kasai and others, 2001. */
function measureShared(): void {
  const n = placeCount;
  for (let rank = 0; rank < n; rank++) set<i32>(ranks, get<i32>(order, rank), rank);
  // The last suffix is the first in order, and has none before it.
  for (let place = 0, length = 0; place < n - 1; place++) {
    const rank = get<i32>(ranks, place);
    const other = get<i32>(order, rank - 1);
    const limit = n - max(place, other);
    while (length < limit && get<u8>(codes, place + length) === get<u8>(codes, other + length)) {
      length++;
    }
    set<i32>(shared, rank, length);
    if (length > 0) length--;
  }
}
