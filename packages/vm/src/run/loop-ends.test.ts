import fc from 'fast-check';
import { expect, it } from 'vitest';
import { commandsOf, parse } from '../index.js';
import { LoopEnds } from './loop-ends.js';
import { programs } from './programs.model.js';

it('agrees with the parser, in any order of asking', () => {
  fc.assert(
    fc.property(programs, fc.boolean(), (source, innerFirst) => {
      const { commands, matches } = parse(source);
      const starts = [...source.matchAll(/p/g)].map(({ index }) => index);
      if (innerFirst) starts.reverse();
      const ends = new LoopEnds({ code: commands });
      expect(starts.map((start) => ends.find(start))).toEqual(
        starts.map((start) => matches[start]),
      );
    }),
  );
});

it.each([
  ['outermost', (level) => level],
  ['innermost', (level, depth) => depth - 1 - level],
])('reads each command a few times, %s loop first', (_, startOf) => {
  const depth = 2000;
  const commands = commandsOf('p'.repeat(depth) + 'q'.repeat(depth));
  let reads = 0;
  const code = new Proxy(commands, { get: (target, index) => (reads++, target[index]) });
  const ends = new LoopEnds({ code });
  for (let level = 0; level < depth; level++) ends.find(startOf(level, depth));
  expect(reads).toBeLessThan(16 * commands.length);
});
