/** For tests: random programs that reach clamps, edges and folds, and the outcome on each machine. */
import { CodecError, concatBytes } from '@dopql/internal';
import fc from 'fast-check';
import { expect } from 'vitest';
import { execute } from './execution.js';
import { Machine } from '../machine/machine.js';
import { validate } from '../source/commands.js';
import { segmentsOf } from '../source/segments.js';
import { State } from './state.js';

const repeated = (commands, counts) =>
  fc.tuple(fc.constantFrom(...commands), counts).map(([command, count]) => command.repeat(count));
const few = fc.integer({ min: 1, max: 4 });
const move = (by) => (by < 0 ? 'l' : 'r').repeat(Math.abs(by));
const distance = fc.oneof(
  { weight: 12, arbitrary: fc.integer({ min: -3, max: 3 }) },
  {
    weight: 1,
    arbitrary: fc.constantFrom(999, 1000, -1000, 1001, -2001, 3333, 5000, -9999, 10_000),
  },
);
const addition = fc.oneof(
  { weight: 5, arbitrary: repeated('iid', few) },
  { weight: 1, arbitrary: repeated('iid', fc.constantFrom(20, 128, 254, 255, 256)) },
);
const away = (body) => fc.tuple(distance, body).map(([by, text]) => move(by) + text + move(-by));
const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(''));

function block(depth) {
  const parts = [
    addition,
    addition,
    away(addition),
    distance.map(move),
    fc.constantFrom('o', 'o', 'pdq', 'plq', 'prq', 'prrq', 'pddq'),
    joined(away(joined(addition, 2)), 3).map((body) => `pd${body}q`),
  ];
  if (depth > 0) {
    const inner = block(depth - 1);
    parts.push(
      inner.map((body) => `p${body}q`),
      inner.map((body) => `ip${body}pdqq`),
      fc.tuple(addition, away(inner)).map(([count, body]) => `${count}p${body}dq`),
    );
  }
  return joined(fc.oneof(...parts), 6);
}

const SHOW_CELLS = 'llll' + 'or'.repeat(9);

/** Programs that end by showing the cells around the pointer, or that never end. */
export const programs = fc
  .tuple(fc.constantFrom(0, 0, 2999, -3000, 4998, -5000), block(1), block(3), fc.boolean())
  .map(([start, setUp, body, repeats]) => {
    const main = repeats ? `ip${body}oiq` : `iiiiiiiipr${body}ldq`;
    return move(start) + setUp + main + SHOW_CELLS;
  });

function failureOf(action) {
  try {
    action();
    return {};
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    const { code, message, position, offset, line, column } = error;
    return { code, message, position, offset, line, column };
  }
}

const text = (bytes) => Buffer.from(bytes).toString('latin1');

/** What the plain machine prints, the limit that stops it, and its steps until then. */
export function plainOutcome(source, options) {
  const machine = new Machine(source, options);
  const failure = failureOf(() => {
    while (machine.step());
  });
  return { output: text(machine.output), ...failure, steps: machine.steps };
}

/** What a run in chunks prints, and the limit that stops it. */
export function chunkedOutcome(chunks) {
  const pieces = [];
  const failure = failureOf(() => {
    for (const chunk of chunks) pieces.push(chunk.slice());
  });
  return { output: text(concatBytes(pieces)), ...failure };
}

/** Holds the fast tiers to the plain machine's output, error and steps. Returns the steps. */
export function expectSameAsPlain(
  source,
  tuning,
  { maxSteps = 300_000, maxOutputLength = Infinity } = {},
) {
  const { steps, ...expected } = plainOutcome(source, { maxSteps, maxOutputLength });
  const state = new State(maxSteps, maxOutputLength);
  const segments = segmentsOf(source, () => validate(source), tuning.sourceWindow);
  expect(chunkedOutcome(execute(source, segments, state, tuning))).toEqual(expected);
  if (expected.code === undefined) expect(state.steps).toBe(steps);
  return steps;
}
