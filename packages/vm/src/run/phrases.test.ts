import { withPhrases } from '@dopql/internal';
import { catchCodecError, fromUtf8, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { run, validate } from '../index.js';
import { executePhrases } from './phrases.js';
import { chunkedOutcome, plainOutcome, programs } from './programs.model.js';
import { State } from './state.js';

function phrasesOf(parts) {
  const distinct = [...new Set(parts)];
  let offset = 0;
  const starts = Int32Array.from(distinct, ({ length }) => (offset += length) - length);
  return {
    length: parts.join('').length,
    texts: utf8(distinct.join('')),
    starts,
    ends: starts.map((start, phrase) => start + distinct[phrase].length),
    numbers: Uint16Array.from(parts, (part) => distinct.indexOf(part)),
  };
}

function phrasesToPieces(phrases) {
  const { length, texts, starts, ends, numbers } = phrases;
  function* pieces() {
    for (const phrase of numbers) yield texts.subarray(starts[phrase], ends[phrase]);
  }
  return withPhrases(length, pieces, phrases);
}

/** Holds the phrases to the plain machine's output, error and steps. Returns the steps. */
function expectSameAsPlain(parts, maxSteps = 100_000, maxOutputLength = Infinity) {
  const phrases = phrasesOf(parts);
  const source = phrasesToPieces(phrases);
  const { steps, ...expected } = plainOutcome(source, { maxSteps, maxOutputLength });
  const state = new State(maxSteps, maxOutputLength);
  const chunks = executePhrases(source, phrases, state, () => validate(source));
  expect(chunkedOutcome(chunks)).toEqual(expected);
  if (expected.code === undefined) expect(state.steps).toBe(steps);
  return steps;
}

const OPENING = 'riririiiplqliiiiprq';
/** Words that keep the tape, and a few that change it, move on, or enter a long loop. */
const WORDS = ['roplqpq', 'rrroplqpipqdq', 'loprqppqpqiq', 'rprqloplq', 'ooo', 'riodlpoq', 'prq'];
const UNUSUAL = ['rioplq', 'r', 'iipdpqq', 'iiiprrplqodq'];
const words = fc.array(
  fc.oneof(
    { weight: 40, arbitrary: fc.constantFrom(...WORDS) },
    { weight: 1, arbitrary: fc.constantFrom(...UNUSUAL) },
  ),
  { maxLength: 150, size: 'max' },
);
const cuts = fc.constantFrom(/(?<=q)(?![pq])/, /(?<=o)/, /(?<=[pq])/, /(?:)/);

it('gives the output, steps and limits of the plain machine, wherever words are cut', () => {
  const agrees = (list, cut, share) => {
    const parts = (OPENING + list.join('')).split(cut);
    const steps = expectSameAsPlain(parts);
    for (const less of [0, 1, 2]) expectSameAsPlain(parts, Math.max(steps - less, 0));
    expectSameAsPlain(parts, Math.floor((steps * share) / 100));
    expectSameAsPlain(parts, 100_000, share);
  };
  fc.assert(fc.property(words, cuts, fc.nat(100), agrees), { numRuns: 50 });
});

it('does so for any program', () => {
  fc.assert(
    fc.property(programs, cuts, (source, cut) => void expectSameAsPlain(source.split(cut))),
  );
});

it('never spells a generated program, however long', () => {
  const parts = [OPENING, ...Array(50_000).fill(['rrroplqpipq', 'dq', 'loprqpq', 'ooprq']).flat()];
  const [phrases, pieces] = [phrasesOf(parts), vi.fn()];
  const output = run(withPhrases(phrases.length, pieces, phrases));
  expect(fromUtf8(output) === '\x03\x04\0\0'.repeat(50_000)).toBe(true);
  expect(pieces).not.toHaveBeenCalled();
});

it('does not take millions of silent phrases for an endless loop', () => {
  const phrases = phrasesOf(['rl', 'io']);
  const numbers = new Uint16Array(6e6).fill(1, -1);
  expect([...run(phrasesToPieces({ ...phrases, numbers, length: 12e6 }))]).toEqual([1]);
});

it('does not take the end of a silent program for an endless loop', () => {
  // The reader's last phrase is often empty. One of these ends just after the first snapshot.
  for (let slices = 30; slices < 38; slices++) {
    const numbers = new Uint16Array(slices * 2 ** 16 + 100).fill(1, -1);
    const phrases = { ...phrasesOf(['rl', '']), numbers, length: 2 * (numbers.length - 1) };
    expect(run(phrasesToPieces(phrases))).toHaveLength(0);
  }
});

it('pauses within a long skipped loop, so that progress can be reported', () => {
  const onProgress = vi.fn();
  run(phrasesToPieces(phrasesOf(['p', ...Array(200_000).fill('i'), 'q'])), { onProgress });
  expect(onProgress).toHaveBeenCalledTimes(3);
});

it.each([
  ['crosses both edges of the tape', ['iio', 'l'.repeat(15_000), 'io', 'r'.repeat(25_000), 'o']],
  ['clamps a cell', ['i'.repeat(300), 'o', 'd'.repeat(301), 'io']],
  ['nests deeply', ['io', `${'p'.repeat(70)}od${'q'.repeat(70)}`, 'io']],
  ['loops for long', ['io', `${'i'.repeat(99)}pr${'i'.repeat(99)}pdrilqldq`, 'rro']],
  ['changes the tape as the output fills', ['o'.repeat(2 ** 16 - 1), 'ioo', 'o'.repeat(70_000)]],
  ['has more contexts than fit', ['i', ...Array(9000).fill('ro'), ...'1234567'].map(padded)],
])('agrees with the plain machine on a phrase that %s', (_, parts) => {
  expectSameAsPlain(parts, 1e6);
});

function padded(part) {
  return part.replace(/\d/, (count) => 'lo'.repeat(count));
}

it.each(['xopq', 'opxq'])('rejects the phrase %s, which has a byte that is no command', (part) => {
  const source = phrasesToPieces(phrasesOf(Array(20_000).fill(part)));
  expect(catchCodecError(() => run(source)).code).toBe('INVALID_ARGUMENT');
});

it.each([
  ['q', ['rl', 'qi']],
  ['p', ['rlp', 'i']],
])('finds an unmatched %s after known phrases', (command, ending) => {
  const source = phrasesToPieces(phrasesOf([...Array(20_000).fill('opq'), ...ending]));
  const error = catchCodecError(() => run(source));
  expect(error).toMatchObject({ code: 'UNMATCHED_LOOP', command, offset: 60_002 });
});
