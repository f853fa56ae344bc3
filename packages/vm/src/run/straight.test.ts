import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { commandsOf } from '../source/commands.js';
import { expectSameAsPlain } from './programs.model.js';
import { State } from './state.js';
import { runStraight } from './straight.js';
import { DEFAULT_TUNING } from './tuning.js';

/** Lengths around the kernel's span of 32, and around the ends of the tape and of a cell. */
const length = fc.oneof(
  fc.integer({ min: 1, max: 4 }),
  fc.constantFrom(15, 16, 17, 31, 32, 33, 64, 100, 255),
);
const piece = fc.oneof(
  fc
    .tuple(fc.constantFrom('l', 'r', 'i', 'd', 'ri', 'lii'), length)
    .map(([text, count]) => text.repeat(count)),
  fc.constantFrom('o', 'oo', 'oplq', 'oprq', 'plqlo', 'prqro', 'pdq', 'pdoq'),
  fc
    .tuple(fc.constantFrom('o', 'pq', 'pipqq', 'ppq'), length)
    .map(([text, count]) => `pdqp${text.repeat(count)}${text === 'ppq' ? 'q'.repeat(count) : ''}q`),
);
const start = fc.constantFrom(
  '',
  '',
  'r'.repeat(4900),
  'l'.repeat(4900),
  'r'.repeat(4968),
  'l'.repeat(4968),
);
const straightPrograms = fc
  .tuple(start, fc.array(piece, { maxLength: 60, size: 'max' }))
  .map(([first, pieces]) => first + pieces.join('') + 'lo'.repeat(20));

/** Fills the cells on both sides of a zero cell, so that what a snippet does depends on where it starts. */
const table = 'riiriiiiiriiiiiiiplqliiiliprq';
const reader = fc.constantFrom('roplq', 'rroplq', 'loprq', 'rprqloplq', 'rioodplq', 'opq', 'rplq');
const snippet = fc.oneof(
  { weight: 6, arbitrary: reader },
  // These put back what they change, unless the cell clamps.
  fc.constantFrom(
    'riodplq',
    'rdddoiiiplq',
    'rirdoildplq',
    `r${'i'.repeat(15)}o${'d'.repeat(15)}plq`,
  ),
  // These change a cell, or one of two, or end somewhere else.
  fc.constantFrom('riplq', 'rdoplq', 'ririodplq', 'riodriplq', 'rrpdq', 'lipdq', 'rprq', 'lplq'),
  // The interpreter runs these, so the kernel does not see the change.
  fc.constantFrom('pqrpdrilql', 'pqrrpdlirqlplq'),
);
/** Two programs of the same few snippets, so that the second meets the records of the first. */
const snippetPrograms = fc.array(snippet, { minLength: 1, maxLength: 6 }).chain((snippets) => {
  const text = (maxLength) =>
    fc
      .array(fc.constantFrom(...snippets), { maxLength, size: 'max' })
      .map((picks) => picks.join(''));
  const program = fc.tuple(text(3), text(60)).map((texts) => texts.join(table));
  return fc.tuple(program, program);
});

const tuned = (straightWindow) => ({ ...DEFAULT_TUNING, straightWindow, sliceSteps: 2 });

describe('the straight kernel', () => {
  it('matches the plain machine for any window and step limit', () => {
    const maxSteps = fc.oneof(fc.nat(8000), fc.constant(100_000));
    fc.assert(
      fc.property(
        straightPrograms,
        fc.integer({ min: 1, max: 300 }),
        maxSteps,
        (source, window, maxSteps) => {
          expectSameAsPlain(source, tuned(window), { maxSteps });
        },
      ),
      { numRuns: typeof WebAssembly === 'object' ? 400 : 10 },
    );
  });

  it('matches the plain machine on snippets that it remembers, across windows and runs', () => {
    const maxSteps = fc.oneof(fc.nat(800), fc.constant(100_000));
    const agrees = (sources, window, maxSteps) => {
      for (const source of sources) expectSameAsPlain(source, tuned(window), { maxSteps });
    };
    fc.assert(fc.property(snippetPrograms, fc.integer({ min: 8, max: 300 }), maxSteps, agrees), {
      numRuns: typeof WebAssembly === 'object' ? 400 : 10,
    });
  });

  it('stops at the same o for every output limit', () => {
    const source = `ririiplq${'roplqrroplqo'.repeat(20)}`;
    for (let maxOutputLength = 0; maxOutputLength <= 60; maxOutputLength++)
      expectSameAsPlain(source, tuned(64), { maxOutputLength });
  });

  it('stops at the same q for every step limit', () => {
    const source = `${'ri'.repeat(40)}oplqrroprqiiiopdqopdqoplqo`;
    const total = expectSameAsPlain(source, tuned(64));
    for (let maxSteps = 0; maxSteps <= total; maxSteps++)
      expectSameAsPlain(source, tuned(64), { maxSteps });
  });

  it.each([
    ['words of a table', 'riiriiiplqrroplqroplq', 21],
    ['skipped loops', 'pipqdqopqo', 10],
    ['a cleared cell', 'iiiopdqo', 8],
    ['up to another kind of loop', 'iiopdoq', 3],
  ])('runs %s by itself, if there is WebAssembly', (_, source, passed) => {
    const state = new State(Infinity);
    state.code = commandsOf(source, { nulTerminated: true });
    expect(runStraight(state, 64)).toBe(typeof WebAssembly === 'object' ? passed : 0);
  });
});
