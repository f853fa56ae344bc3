import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chunkedOutcome } from './programs.model.js';
import { execute } from './execution.js';
import { commandsOf, run } from '../index.js';
import { PositionStack } from './position-stack.js';
import { State } from './state.js';

it('recalls the open loops that it has forgotten', () => {
  // Nests of these depths, side by side in a loop that turns twice.
  const nest = (depths) =>
    depths.map((depth) => `${'ripo'.repeat(depth)}riipodql${'doql'.repeat(depth)}`);
  const agrees = (depths, outer) => {
    const source = `${'rip'.repeat(outer)}riip${nest(depths).join('')}dq${'ldq'.repeat(outer)}o`;
    const state = Object.assign(new State(1e6), { openLoops: new PositionStack(8) });
    const code = commandsOf(source, { nulTerminated: true });
    const { output } = chunkedOutcome(execute([code].values(), state, Infinity));
    expect(output).toBe(Buffer.from(run(source)).toString('latin1'));
    expect(state.openLoops).toMatchObject({ depth: 0, forgotten: 0, positions: { length: 8 } });
  };
  fc.assert(fc.property(fc.array(fc.nat(30), { maxLength: 4 }), fc.nat(30), agrees));
});
