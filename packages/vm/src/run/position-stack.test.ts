import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chunkedOutcome } from './programs.model.js';
import { execute } from './execution.js';
import { run } from '../index.js';
import { segmentsOf } from '../source/segments.js';
import { PositionStack } from './position-stack.js';
import { State } from './state.js';
import { DEFAULT_TUNING } from './tuning.js';

it('takes back the open loops that it has spilled', () => {
  // Nests of these depths, side by side in a loop that turns twice.
  const nest = (depths) =>
    depths.map((depth) => `${'ripo'.repeat(depth)}riipodql${'doql'.repeat(depth)}`);
  const agrees = (depths, outer) => {
    const source = `${'rip'.repeat(outer)}riip${nest(depths).join('')}dq${'ldq'.repeat(outer)}o`;
    const state = Object.assign(new State(1e6), { openLoops: new PositionStack(8) });
    const { output } = chunkedOutcome(execute(source, segmentsOf(source), state));
    expect(output).toBe(Buffer.from(run(source)).toString('latin1'));
    expect(state.openLoops).toMatchObject({ depth: 0, spilled: 0, positions: { length: 8 } });
  };
  fc.assert(fc.property(fc.array(fc.nat(30), { maxLength: 4 }), fc.nat(30), agrees));
});

it('names the running loop while it is spilled', () => {
  const source = `i${'p'.repeat(9)}rqqqqqo${'q'.repeat(4)}`;
  const state = Object.assign(new State(100, 0), { openLoops: new PositionStack(8) });
  const outcome = chunkedOutcome(execute(source, segmentsOf(source), state));
  expect(outcome).toMatchObject({ code: 'OUTPUT_LIMIT', offset: 4 });
});

it('skips a loop that holds a compiled one, while all the open loops are spilled', () => {
  // Four loops are spilled and five have ended when this comes. Only the first turn enters it.
  const once = `${'rl'.repeat(20)}pr${'i'.repeat(100)}pdrlqldoqo`;
  const source = `iiril${'p'.repeat(9)}rrqqqqql${once}rqqqlldq${'rl'.repeat(50)}`;
  const state = Object.assign(new State(1e9), { openLoops: new PositionStack(8) });
  const tuning = {
    ...DEFAULT_TUNING,
    straightWindow: 256,
    sliceSteps: 2,
    hotSteps: 20,
    hotStepsPerCommand: 0,
  };
  expect(chunkedOutcome(execute(source, segmentsOf(source), state, tuning))).toEqual({
    output: '\0\0\0',
  });
});
