import fc from 'fast-check';
import { expect, it } from 'vitest';
import { commandsOf, parse } from '../index.js';
import { segmentsOf } from '../source/segments.js';
import { execute } from './execution.js';
import { LoopEnds } from './loop-ends.js';
import { chunkedOutcome } from './programs.model.js';
import { State } from './state.js';
import { DEFAULT_TUNING } from './tuning.js';

const filler = fc.oneof(fc.nat(3), fc.integer({ min: 70, max: 300 })).map((n) => 'd'.repeat(n));
const { loops } = fc.letrec((tie) => ({
  loops: fc
    .array(fc.oneof({ maxDepth: 4 }, filler, tie('nest'), tie('nest')), { maxLength: 4 })
    .map((parts) => parts.join('')),
  nest: fc
    .tuple(tie('loops'), fc.constantFrom(1, 1, 2, 40, 200), fc.constantFrom('', 'd', 'pq'))
    .map(([body, depth, between]) => 'p'.repeat(depth) + body + `${between}q`.repeat(depth)),
}));

/** As in a run that is inside the loop at `start`. */
function endsWithin(code, start) {
  const state = Object.assign(new State(Infinity), { code });
  state.openLoops.push(start);
  return new LoopEnds(state);
}

const startsOf = (source) => [...source.matchAll(/p/g)].map(({ index }) => index);

function expectSameAsParser(source, innerFirst) {
  const { commands, matches } = parse(source);
  const starts = startsOf(source);
  const ends = endsWithin(commands, starts[0]);
  if (innerFirst) starts.reverse();
  expect(starts.filter((start) => ends.find(start) !== matches[start])).toEqual([]);
  for (const start of starts) commands[start] = 'p'.charCodeAt(0);
  expect(Buffer.from(commands).toString() === source).toBe(true);
}

it('agrees with the parser in any order of asking, and changes only the p bytes', () => {
  fc.assert(
    fc.property(filler, loops, fc.boolean(), (before, body, innerFirst) =>
      expectSameAsParser(`${before}p${body}q`, innerFirst),
    ),
  );
});

it.each([
  ['long loops in a huge one', 79, 2 ** 22, 2],
  ['short loops in a huge one', 78, 2 ** 22, 0],
  ['long loops in a small one', 79, 2 ** 21, 0],
])('counts the slow skips among %s', (_, length, padding, slowSkips) => {
  // The first of the three turns only reads.
  const source = `iiiprp${'d'.repeat(length)}q${'d'.repeat(padding)}ldq`;
  const state = new State(Infinity);
  chunkedOutcome(
    execute(source, segmentsOf(source), state, { ...DEFAULT_TUNING, hotSteps: Infinity }),
  );
  expect(state.slowSkips).toBe(slowSkips);
});

it('names the huge loop that skips too often', () => {
  const source = `${'rl'.repeat(20_000)}\niiiprp${'d'.repeat(79)}q${'d'.repeat(2 ** 22)}ldq${'o'.repeat(2 ** 17)}`;
  const state = new State(2 ** 30);
  state.reportProgress = () => (state.slowSkips *= 2 ** 26);
  const outcome = chunkedOutcome(execute(source, segmentsOf(source), state));
  expect(outcome).toMatchObject({ code: 'STEP_LIMIT', offset: 40_004, line: 2, column: 4 });
  expect(outcome.message).toContain('skips too many long loops');
});

it.each([
  [2 ** 25, 0, 2 ** 30, undefined],
  [2 ** 26, 0, 2 ** 30, 'STEP_LIMIT'],
  [2 ** 26, 2 ** 29, 2 ** 31, 'STEP_LIMIT'],
  [2 ** 26, 2 ** 30, 2 ** 31, undefined],
  [2 ** 26, 0, 2 ** 36, undefined],
  [2 ** 50, 0, Infinity, undefined],
])('judges %i slow skips in %i steps of at most %d: %s', (slowSkips, steps, maxSteps, code) => {
  const state = Object.assign(new State(maxSteps), { slowSkips, steps });
  const source = 'o'.repeat(100);
  const outcome = chunkedOutcome(execute(source, segmentsOf(source), state));
  expect([outcome.output.length, outcome.code]).toEqual([code ? 64 : 100, code]);
});

it.each([
  ['nested loops', 'p'.repeat(2000) + 'q'.repeat(2000)],
  ['short loops', `p${'d'.repeat(12)}q`.repeat(100)],
  ['loops of 250 empty loops', `p${'pq'.repeat(250)}q`.repeat(10)],
])('reads each command of %s three times, and then one for each skip', (_, body) => {
  const source = `p${body}q`;
  const commands = commandsOf(source);
  let reads = 0;
  const code = new Proxy(commands, {
    get: (target, index) => (reads++, target[index]),
    set: (target, index, value) => Reflect.set(target, index, value),
  });
  const ends = endsWithin(code, 0);
  const starts = startsOf(source).slice(1);
  const readsOfATurn = () => {
    reads = 0;
    for (const start of starts) ends.find(start);
    return reads;
  };
  expect(readsOfATurn() + readsOfATurn()).toBeLessThanOrEqual(3 * (source.length + starts.length));
  expect(readsOfATurn()).toBe(starts.length);
});
