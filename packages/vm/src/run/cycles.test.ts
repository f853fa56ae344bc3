import { catchCodecError } from '@dopql/internal/testing';
import { expect, it } from 'vitest';
import { CycleWatch } from './cycles.js';
import { run } from '../index.js';
import { State } from './state.js';

it.each([
  ['nothing else', () => 0, true],
  ['no step', (state) => void (state.steps = 1), false],
  ['output', () => 1, false],
  ['another position', (state) => void state.position++, false],
  ['another pointer', (state) => void state.pointer++, false],
  [
    'the tape and pointer rotated alike',
    (state) => void state.tape.set([0, 7], state.pointer++),
    true,
  ],
  ['another segment', (state) => void (state.code = state.code.subarray()), false],
  ['the nearest cell', (state) => void state.tape[state.pointer]++, false],
  ['the furthest cell', (state) => void state.tape[0]++, false],
])('judges a later state with %s', (_, change, stuck) => {
  const watch = new CycleWatch(1);
  const state = new State(100);
  state.tape[state.pointer] = 7;
  state.steps = 1;
  expect(watch.isStuck(state, 0)).toBe(false);
  state.steps = 2;
  expect(watch.isStuck(state, change(state) ?? 0)).toBe(stuck);
});

// These would take days to reach such a limit step by step.
it.each(['ipq', 'ipiq', 'ipriq', 'ipriiipdqlq'])('ends %s at once', (source) => {
  expect(catchCodecError(() => run(source, { maxSteps: 2 ** 50 })).code).toBe('STEP_LIMIT');
});
