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

function move(session, name) {
  session[name]();
  while (session.status === 'running') session.advance(1000);
  return session.snapshot();
}

test.each([
  ['a run, across white space', 'ii i r', ['stepOver'], { offset: 5, steps: 3 }],
  ['a loop', 'ii pdq r', ['stepOver', 'stepOver'], { offset: 7, steps: 7 }],
  ['a loop that is skipped', 'pdq r', ['stepOver'], { offset: 4, steps: 1 }],
  ['nested loops', 'i pp d qq r', ['step', 'stepOver'], { offset: 10, steps: 6 }],
  ['the rest of a loop', 'ii pdq r', ['stepOver', 'step', 'step', 'stepOver'], { offset: 7 }],
  ['the last run', 'ii', ['stepOver'], { status: 'finished' }],
  ['no program', '', ['stepOver'], { status: 'finished' }],
  ['to each output', 'iii p o d q', ['toOutput', 'toOutput'], { output: Uint8Array.of(3, 2) }],
  ['to output seen before', 'io io i', ['resume', 'back', 'back', 'toOutput'], { steps: 4 }],
  ['back from the start', 'ii', ['step', 'back', 'back'], { steps: 0, canGoBack: false }],
  ['back from a failure', 'i p o q', ['resume', 'back'], { offset: 6, failure: undefined }],
])('moves over %s', (_, source, moves, expected) => {
  const session = new Session(source);
  expect(moves.map((name) => move(session, name)).at(-1)).toMatchObject(expected);
});

test('a breakpoint stops a step over, and is not a goal afterwards', () => {
  const session = new Session('i p d q ii');
  session.setBreakpoints([4]);
  session.step();
  expect(move(session, 'stepOver')).toMatchObject({ status: 'breakpoint', offset: 4 });
  expect(run(session).status).toBe('finished');
});

test('going back, and forward again, passes through the same moments', () => {
  const session = new Session('d l ii o p d r ii o l q r r d o');
  const moment = () => {
    const { offset, steps, pointer, tape, output } = session.snapshot();
    return { offset, steps, pointer, tape: tape.join(''), output };
  };
  const seen = [moment()];
  while (move(session, 'step').status !== 'finished') seen.push(moment());
  for (const earlier of seen.toReversed()) {
    session.back();
    expect(moment()).toEqual(earlier);
  }
  for (const later of seen) {
    expect(moment()).toEqual(later);
    session.step();
  }
});

test('a long run goes back as far as it remembers', () => {
  const session = new Session('i p r i l q');
  session.resume();
  session.advance(3_000_000);
  for (let tries = 0; tries < 2 ** 21; tries++) session.back();
  // After `i p`, steps go round `r i l q`, and this count ends a round.
  const steps = 3_000_001 - (2 ** 20 - 1);
  expect(session.snapshot()).toMatchObject({ steps, offset: 4, pointer: 0, canGoBack: false });
});
