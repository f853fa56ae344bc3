/** DC3's first step: name each sample by the rank of its triple, which gives the reduced text. */
import { at, clear, get, reducedIndex, sampleCountOf, set, thirdOf } from './layout';
import { countEveryThird, countListed, distribute, placeBuckets } from './radix';

/**
 * Three radix passes, last symbol first, which leave the result in `samples`. Overwrites `spare`,
 * which is as long, and `tables`, which has room for the alphabet twice.
 */
export function sortTriples(
  text: usize,
  length: i32,
  alphabetSize: i32,
  samples: usize,
  spare: usize,
  tables: usize,
): void {
  const count = sampleCountOf(length);
  const firsts = tables;
  const counts = at(tables, alphabetSize);
  clear(firsts, alphabetSize);
  countEveryThird(text, 1, length + 1, firsts);
  countEveryThird(text, 2, length, firsts);
  // A sample whose first symbol is its own needs only the last pass. Deep down, nearly all are so.
  const tied = listTiedFirst(text, count, firsts, spare);
  // Both counts go by `spare` while it is still in text order, which the cache likes.
  countListed(at(text, 2), spare, tied, alphabetSize, counts);
  placeBuckets(counts, alphabetSize, samples);
  distribute(at(text, 2), spare, tied, counts);
  countListed(at(text, 1), spare, tied, alphabetSize, counts);
  placeBuckets(counts, alphabetSize, spare);
  distribute(at(text, 1), samples, tied, counts);
  placeBuckets(firsts, alphabetSize, samples);
  distribute(text, spare, count, firsts);
}

/** Lists the samples, starting with those that share their first symbol. Returns how many do. */
function listTiedFirst(text: usize, count: i32, firsts: usize, list: usize): i32 {
  let front = 0;
  for (let i = 0; i < count; i++) {
    // 1, 2, 4, 5, 7, 8… Each is written at both ends and kept at one, which needs no branch.
    const position = i + (i >> 1) + 1;
    set(list, front, position);
    set(list, count - 1 - (i - front), position);
    front += i32(get(firsts, get(text, position)) > 1);
  }
  return front;
}

/** Fills `reduced` with names from 1 on, given the sorted `samples`. Returns the highest name. */
export function nameSorted(text: usize, length: i32, samples: usize, reduced: usize): i32 {
  const third = thirdOf(length);
  let name = 0;
  let lastA = -1;
  let lastB = -1;
  let lastC = -1;
  for (const end = at(samples, sampleCountOf(length)); samples < end; samples += 4) {
    const position = load<i32>(samples);
    const triple = at(text, position);
    const a = load<i32>(triple);
    const b = load<i32>(triple, 4);
    const c = load<i32>(triple, 8);
    // No branch on the triple, so the processor can fetch the next ones while it waits for this.
    name += i32(((a ^ lastA) | (b ^ lastB) | (c ^ lastC)) !== 0);
    set(reduced, reducedIndex(position, third), name);
    lastA = a;
    lastB = b;
    lastC = c;
  }
  return name;
}

/**
 * Sorts and names at once, where symbols are so few that a whole triple can be one digit of the
 * radix sort. `table` has room for every possible triple. Returns the highest name.
 */
export function nameByTable(
  text: usize,
  length: i32,
  alphabetSize: i32,
  reduced: usize,
  table: usize,
): i32 {
  const third = thirdOf(length);
  const count = sampleCountOf(length);
  for (let i = 0, triple = at(text, 1); i < count; i++, triple += 12) {
    if (i === third) triple = at(text, 2);
    const pair = load<i32>(triple) * alphabetSize + load<i32>(triple, 4);
    set(reduced, i, pair * alphabetSize + load<i32>(triple, 8));
  }
  return rankValues(reduced, count, alphabetSize * alphabetSize * alphabetSize, table);
}

/** Replaces values below `bound` by their ranks among the distinct ones, from 1. Returns the highest. */
export function rankValues(values: usize, count: i32, bound: i32, table: usize): i32 {
  clear(table, bound);
  for (let i = 0; i < count; i++) set(table, get(values, i), 1);
  let rank = 0;
  for (let value = 0; value < bound; value++) {
    rank += get(table, value);
    set(table, value, rank);
  }
  for (let i = 0; i < count; i++) set(values, i, get(table, get(values, i)));
  return rank;
}

/** The suffix array of a text whose symbols are 1 to `length`, each once. */
export function orderByNames(text: usize, length: i32, order: usize): void {
  for (let i = 0; i < length; i++) set(order, get(text, i) - 1, i);
}
