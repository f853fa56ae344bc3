/** Each way of reading a column, against the plain inverse. */
import { concatBytes, phrasesOf } from '@dopql/internal';
import { fromUtf8, randomBytes, seededRandom, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runsOf } from '../bwt.model.js';
import { kernel } from '../generated/runs.js';
import { decode, decodeRuns, encode } from '../index.js';
import { readColumn } from './column.js';
import { followIntervals } from './intervals.js';
import { findPhrases } from './phrases.js';
import { phrasesToPieces } from './spell.js';

const joined = (text) => Array.from(text.pieces(), fromUtf8).join('');

function outcome(action) {
  try {
    return action();
  } catch (error) {
    return { code: error.code };
  }
}

function textOf(words, count, seed = 1) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => words[random(words.length)]).join('');
}

/** How the text was cut: the last letters of its phrases, or nothing for the fallback. */
function cutsOf(text) {
  const { data, index } = encode(`${text}\0`);
  const restored = decodeRuns({ runs: runsOf(data), index });
  expect(joined(restored) === text).toBe(true);
  const phrases = phrasesOf(restored);
  const lastLetters = phrases?.ends.subarray(1).map((end) => phrases.texts[end - 1]);
  return lastLetters && fromUtf8(Uint8Array.from(new Set(lastLetters)).sort());
}

const TAGGED = ['roplqpq', 'rroplqpdq', 'lorpipqdq', 'rprqlloplqprq', 'opoq'];
const random = (length) => fromUtf8(randomBytes(length).map((x) => 'dilopqr'.charCodeAt(x % 7)));
/** So many different words, each a number in base 5 and a `q`. */
const numbered = (count) =>
  Array.from({ length: count }, (_, n) => `${n.toString(5).replace(/./g, (d) => 'dilor'[d])}q`);

it.each([
  ['words that end in q', () => `riiiiiplq${textOf(TAGGED, 3000)}ii`, 'q'],
  ['more entries than a section or a merge takes', () => textOf(numbered(9000), 270_000), 'q'],
  ['words without loops', () => textOf(['ior', 'iior', 'iiiiior', 'o'], 3000), 'o'],
  ['rare loops', () => `${textOf(['ior', 'iior'], 3000)}pqi${textOf(['do', 'o'], 3000)}`, 'o'],
  ['random commands', () => random(50_000), 'dilopqr'],
  ['more phrases than have numbers', () => textOf(numbered(17_000), 140_000), 'diloqr'],
  [
    'more splits than the stack holds',
    () => Array.from({ length: 600 }, (_, n) => `${'i'.repeat(n)}dq`).join(''),
    'diq',
  ],
  ['millions of phrases in a few runs', () => 'qr'.repeat(4_300_000), undefined],
])('restores a text with %s', (_, make, cuts) => {
  expect(cutsOf(make())).toBe(cuts);
});

/** The column of a text of words, with some of its rows exchanged, which leaves about one in a hundred valid. */
const damagedColumns = fc
  .tuple(
    fc.subarray([...TAGGED, 'ior', 'iior', 'qq', 'd'], { minLength: 1 }),
    fc.integer({ min: 0, max: 400 }),
    fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 2 }),
  )
  .map(([words, count, exchanges]) => {
    const { data } = encode(concatBytes([utf8(textOf(words, count, count)), Uint8Array.of(0)]));
    for (const [a, b] of exchanges.map((pair) => pair.map((row) => row % data.length))) {
      [data[a], data[b]] = [data[b], data[a]];
    }
    return { data, index: data.indexOf(0) };
  });

it.each([
  ['phrases', decodeRuns],
  ['intervals', (runs) => kernel.use(0, (one) => followIntervals(readColumn(one, runs), () => {}))],
])('gives the verdict and the text of decode on damaged columns, by %s', (_, read) => {
  const verdicts = new Set();
  const agrees = ({ data, index }) => {
    const expected = outcome(() => fromUtf8(decode({ data, index }).subarray(0, -1)));
    expect(outcome(() => joined(read({ runs: runsOf(data), index })))).toEqual(expected);
    verdicts.add(expected.code);
  };
  fc.assert(fc.property(damagedColumns, agrees), { numRuns: 300 });
  expect(verdicts).toEqual(new Set([undefined, 'INVALID_BWT']));
});

/** The fractions that `read` reports on the column of `text`. */
function reportsOf(text, read) {
  const { data, index } = encode(`${text}\0`);
  const fractions = [];
  kernel.use(0, (one) =>
    read(readColumn(one, { runs: runsOf(data), index }), (fraction) => fractions.push(fraction)),
  );
  return fractions;
}

it('reports progress while it merges many short lists', () => {
  const fractions = reportsOf(textOf(numbered(3000), 100_000), findPhrases);
  // The walk starts at a quarter.
  expect(fractions.filter((fraction) => fraction < 0.25).length).toBeGreaterThan(0);
});

it('reports progress while it doubles a table of intervals', () => {
  const fractions = reportsOf(random(50_000), followIntervals);
  expect(fractions.filter((fraction) => fraction === 1 / 16).length).toBeGreaterThan(3);
});

it('keeps a long text intact while later texts are decoded', () => {
  const texts = [1, 2].map((seed) => textOf(TAGGED, 140_000, seed));
  const restored = texts.map((text) => {
    const { data, index } = encode(`${text}\0`);
    return decodeRuns({ runs: runsOf(data), index });
  });
  expect(restored.map((text, i) => joined(text) === texts[i])).toEqual([true, true]);
});

it.runIf(typeof WebAssembly === 'object')('works in dirty memory on both sides of 2 GiB', () => {
  const text = textOf(TAGGED, 20_000);
  const { data, index } = encode(`${text}\0`);
  const instance = kernel.open(0);
  instance.allowUnsignedAddresses();
  // Memory that is never written costs nothing.
  instance.reserve(2 ** 31 + 2 ** 20);
  for (let below = 0; below < 2 ** 18; below += 2 ** 15) {
    instance.base = 2 ** 31 - below;
    instance.bytes.fill(0xff, instance.base);
    const phrases = findPhrases(readColumn(instance, { runs: runsOf(data), index }), () => {});
    expect(joined(phrasesToPieces(phrases)) === text).toBe(true);
  }
});

it('refuses rows that no trigger leads to', () => {
  // The rows of `d` lead only to each other, while the rest is a valid text.
  const { data } = encode(`${textOf(TAGGED.slice(0, 1), 50)}\0`);
  const column = concatBytes([data.subarray(0, 1), utf8('dd'), data.subarray(1)]);
  const transformed = { runs: runsOf(column), index: column.indexOf(0) };
  expect(outcome(() => decodeRuns(transformed))).toEqual({ code: 'INVALID_BWT' });
});
