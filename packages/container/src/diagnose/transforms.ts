/** Undoes zero runs, move-to-front and the BWT, as a writer with mistakes may have written them. */
import * as bwt from '@dopql/bwt';
import { bytesToEncode, concatBytes } from '@dopql/internal';
import * as mtf from '@dopql/mtf';
import { zeroRuns } from '@dopql/rle';
import { ALPHABET } from '../format.js';
import { compare, compareNumber, ifValid, isEqual, letters } from './difference.js';
import { undone, type Search, type Undoings } from './mistakes.js';

const LIST = [...ALPHABET].map((letter) => letter.charCodeAt(0));
const COMMANDS = LIST.slice(1);
const [P, Q, LATE_SENTINEL] = /* @__PURE__ */ bytesToEncode('pq~');

/** What a correct writer makes of a program before the Huffman code. */
export interface Transformed {
  column: Uint8Array;
  index: number;
  ranks: Uint8Array;
  symbols: Uint8Array;
}

export function transform(program: Uint8Array): Transformed {
  const { data: column, index } = bwt.encode(concatBytes([program, Uint8Array.of(0)]));
  const ranks = mtf.encode(column, { alphabet: ALPHABET });
  return { column, index, ranks, symbols: zeroRuns.encode(ranks) };
}

/** Ranks as runs. Most guesses are refuted before they are written out. */
export interface RankRuns {
  ranks: number[];
  repeats: number[];
  rows: number;
}

function expand(values: number[], { repeats, rows }: RankRuns): Uint8Array {
  const bytes = new Uint8Array(rows);
  for (let run = 0, at = 0; run < values.length; at += repeats[run++]) {
    if (repeats[run] === 1) bytes[at] = values[run];
    else bytes.fill(values[run], at, at + repeats[run]);
  }
  return bytes;
}

/** How a writer spells a run of n zeros: the digits of n + `added`, with or without the leading 1. */
const RUN_FORMS = [
  { added: 1, hasLeadingOne: false },
  { added: 0, hasLeadingOne: false },
  { added: 0, hasLeadingOne: true },
];

type RunForm = (typeof RUN_FORMS)[number] & { isHighestFirst: boolean; shift: number };

export function* undoZeroRuns(
  symbols: Uint8Array,
  search: Search,
  spare: number,
  expected: Transformed | undefined,
): Undoings<RankRuns> {
  for (const shift of [2, 1]) {
    for (const isHighestFirst of [false, true]) {
      for (const { added, hasLeadingOne } of RUN_FORMS) {
        if (2 - shift + Number(isHighestFirst) + 1 - added > spare) continue;
        search.spend(4 * symbols.length + 100);
        const form = { added, hasLeadingOne, isHighestFirst, shift };
        const made = {
          'shift-by-one': shift === 1,
          'highest-digit-first': isHighestFirst,
          'run-length': added === 0,
        };
        const readings = [readRuns(symbols, form)];
        // Without its leading 1, a run of one zero has no digits. Only the expected program shows that.
        if (expected && added === 0 && !hasLeadingOne) {
          const right = readRuns(expected.symbols, {
            ...RUN_FORMS[0],
            isHighestFirst: false,
            shift: 2,
          });
          if (right && readings[0] && isSameButForLoneZeros(right, readings[0]))
            readings.push(right);
        }
        for (const runs of readings) {
          if (!runs || runs.rows > search.maxRows) continue;
          const right = (): Uint8Array => zeroRuns.encode(expand(runs.ranks, runs));
          yield [runs, undone(made, () => compare('zero-run symbols', right(), symbols))];
        }
      }
    }
  }
}

function readRuns(symbols: Uint8Array, form: RunForm): RankRuns | undefined {
  const runs: RankRuns = { ranks: [], repeats: [], rows: 0 };
  for (let at = 0; at < symbols.length;) {
    let end = at;
    while (end < symbols.length && symbols[end] < 2) end++;
    let [rank, repeats] = [0, Number(!form.hasLeadingOne)];
    if (end === at) {
      [rank, repeats] = [symbols[end++] - form.shift, 1];
      if (rank < 1 || rank >= LIST.length) return undefined;
    } else {
      for (let digit = 0; digit < end - at; digit++) {
        repeats = 2 * repeats + symbols[form.isHighestFirst ? at + digit : end - 1 - digit];
        if (repeats === 0) return undefined;
      }
      repeats -= form.added;
    }
    runs.ranks.push(rank);
    runs.repeats.push(repeats);
    runs.rows += repeats;
    at = end;
  }
  return runs;
}

function isSameButForLoneZeros(whole: RankRuns, read: RankRuns): boolean {
  const isKept = (_: number, run: number): boolean =>
    whole.ranks[run] > 0 || whole.repeats[run] > 1;
  return (
    isEqual(whole.ranks.filter(isKept), read.ranks) &&
    isEqual(whole.repeats.filter(isKept), read.repeats)
  );
}

/**
 * Undoes move-to-front and the BWT together. Whatever the first list was, the ranks say which of its
 * slots each row holds. Only the BWT can tell which letter was in each slot.
 */
export function* undoSorting(
  runs: RankRuns,
  stated: number,
  search: Search,
  spare: number,
): Undoings<Uint8Array> {
  const { rows, ranks, repeats } = runs;
  search.spend(4 * ranks.length + 100);
  const slots = [...mtf.decode(Uint8Array.from(ranks))];
  const counts = LIST.map(() => 0);
  for (const [run, slot] of slots.entries()) counts[slot] += repeats[run];
  const slotAt = (row: number): number => {
    let end = 0;
    return slots[repeats.findIndex((count) => (end += count) > row)];
  };

  for (const sentinel of [0, LATE_SENTINEL, undefined]) {
    if (search.program && rows !== search.program.length + Number(sentinel !== undefined)) continue;
    for (const index of [stated, stated - 1, stated + 1]) {
      const made = {
        'index-off-by-one': index !== stated,
        'sentinel-last': sentinel === LATE_SENTINEL,
        'no-sentinel': sentinel === undefined,
      };
      const left = spare - Object.values(made).filter(Boolean).length;
      if (left < 0 || index < 0 || index >= rows) continue;
      const sentinelSlot = sentinel === undefined ? -1 : slotAt(index);
      if (sentinel !== undefined && counts[sentinelSlot] !== 1) continue;

      // A writer with no sentinel may have none in its list either.
      const rightLists = sentinel === undefined ? [LIST, COMMANDS] : [LIST];
      // With neither a sentinel nor a result to check against, some list fits almost anything.
      const triesAll = left > 0 && (sentinel !== undefined || search.canConfirm);
      for (const list of listsFor(
        counts,
        sentinelSlot,
        triesAll ? undefined : rightLists,
        search,
      )) {
        search.spend(rows + 2000);
        const sorted = list.map((letter) => letter || (sentinel ?? 0));
        const column = expand(
          slots.map((slot) => sorted[slot]),
          runs,
        );
        const text = ifValid(() => bwt.decode({ data: column, index }));
        if (!text) continue;
        search.spend(8 * rows);
        if (!isEqual(bwt.encode(text).data, column)) continue;
        const program = sentinel === undefined ? text : text.subarray(0, -1);
        const withNul = (): Uint8Array => column.map((byte) => (byte === LATE_SENTINEL ? 0 : byte));
        const ofBwt = undone(made, () => {
          const right = transform(program);
          return (
            compare('last columns of the BWT', right.column, withNul()) ??
            compareNumber('BWT index', right.index, stated)
          );
        });
        const isRight = rightLists.some((right) => fits(list, right));
        const used = list.slice(0, list.filter((letter) => letter >= 0).length);
        const isOfUsed = used.every((letter, slot) => letter > (used[slot - 1] ?? -1));
        const spelled = list.map((letter) =>
          letter < 0 ? '?' : letter ? letters([letter]) : 'sentinel',
        );
        const ofList = undone(
          { 'used-letters': !isRight && isOfUsed, 'list-order': !isRight && !isOfUsed },
          () => {
            const right = mtf.encode(withNul(), { alphabet: ALPHABET });
            return compare('move-to-front ranks', right, expand(ranks, runs));
          },
          spelled.join(' ').replace(/( \?)+$/, ''),
        );
        yield [program, [...ofBwt, ...ofList]];
      }
    }
  }
}

const fits = (list: number[], right: number[]): boolean =>
  list.every((letter, slot) => letter < 0 || letter === right[slot]);

/**
 * The first lists that could give these counts of each slot, with -1 in a slot that is never used.
 * A program has as many `p` as `q`, which rules out most of the 5,040 orders.
 */
function* listsFor(
  counts: number[],
  sentinelSlot: number,
  among: number[][] | undefined,
  search: Search,
  list: number[] = [],
): Generator<number[]> {
  search.spend(50);
  if (among && !among.some((right) => fits(list, right))) return;
  const slot = list.length;
  if (slot === counts.length) {
    if (counts[list.indexOf(P)] === counts[list.indexOf(Q)]) yield list;
    return;
  }
  const isFree = (letter: number): boolean =>
    !list.includes(letter) && (search.letterCounts?.[letter] ?? counts[slot]) === counts[slot];
  const choices = counts[slot] === 0 ? [-1] : slot === sentinelSlot ? [0] : COMMANDS.filter(isFree);
  for (const letter of choices)
    yield* listsFor(counts, sentinelSlot, among, search, [...list, letter]);
}
