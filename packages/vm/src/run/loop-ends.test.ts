import fc from 'fast-check';
import { expect, it } from 'vitest';
import { commandsOf, parse } from '../index.js';
import { LoopEnds } from './loop-ends.js';
import { State } from './state.js';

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

it('agrees with the parser in a loop so long that it reads ahead', () => {
  const inner = `p${'d'.repeat(900)}q`;
  expectSameAsParser(`p${`${inner.repeat(50)}pp${inner}qdq`.repeat(91)}q`, false);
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
