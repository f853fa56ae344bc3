import { expect, test } from 'vitest';
import { Session } from './session.js';

function run(session, slice = 1000) {
  session.resume();
  while (session.status === 'running') session.advance(slice);
  return session.snapshot();
}

test.each([1, 2, 1000])('stops at a breakpoint each time round, in slices of %i', (slice) => {
  const session = new Session('ii p o d q');
  session.setBreakpoints([5]);
  expect(run(session, slice)).toMatchObject({ status: 'breakpoint', offset: 5, steps: 3 });
  expect(run(session, slice)).toMatchObject({ status: 'breakpoint', offset: 5, steps: 6 });
  expect(run(session, slice)).toMatchObject({ status: 'finished', output: Uint8Array.of(2, 1) });
});

test('stops at breakpoints on the first command and on its neighbour', () => {
  const session = new Session('iii');
  session.setBreakpoints([0, 1]);
  expect([run(session).steps, run(session).steps, run(session).steps]).toEqual([0, 1, 3]);
});

test('endless output fails at the command that prints', () => {
  expect(run(new Session('i p o q'))).toMatchObject({ status: 'failed', failure: { offset: 4 } });
});
