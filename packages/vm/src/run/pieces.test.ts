import { catchCodecError, cut, proseBytes, sameBytes, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { commandsOf, generate, run, runChunks, validate } from '../index.js';
import { programs } from './programs.model.js';

/** Lends each piece in the same array, and counts how often the program is read. */
function inPieces(source, sizes = [50_000, 1, 777]) {
  const program = {
    length: source.length,
    readings: 0,
    *pieces() {
      program.readings++;
      const own = new Uint8Array(Math.max(...sizes));
      for (const piece of cut(utf8(source), sizes)) {
        own.set(piece);
        yield own.subarray(0, piece.length);
      }
    },
  };
  return program;
}

function outcome(action) {
  try {
    return Buffer.from(action()).toString('latin1');
  } catch ({ code, message, offset, position }) {
    // Pieces have no lines, so a limit words its place in another way.
    return position === undefined ? { code, message, offset } : { code, position };
  }
}

it('reads a sound program once', () => {
  const message = proseBytes(60_000);
  const program = inPieces(generate(message));
  expect(sameBytes(run(program), message)).toBe(true);
  expect(program.readings).toBe(1);
});

it('gives what the whole source gives, wherever a loop is unmatched', () => {
  const filler = fc.constantFrom('', 'rl'.repeat(20_000));
  const stray = fc.constantFrom('', '', 'p', 'q', 'ppq', 'qp');
  const agrees = (...parts) => {
    const source = parts.join('');
    const limits = { maxSteps: 200_000, maxOutputLength: 50 };
    expect(outcome(() => run(inPieces(source), limits))).toEqual(
      outcome(() => run(source, limits)),
    );
  };
  fc.assert(fc.property(filler, stray, programs, filler, stray, agrees));
});

it('finds an unmatched loop behind an endless one, with no step limit', () => {
  const program = inPieces(`ipq${'i'.repeat(100_000)}q`);
  expect(catchCodecError(() => run(program, { maxSteps: Infinity }))).toMatchObject({
    code: 'UNMATCHED_LOOP',
    offset: 100_003,
  });
});

it('runs a loop of megabytes, and does not hold one that never ends', () => {
  const body = `iip${'rl'.repeat(2_200_000)}od`;
  expect([...run(inPieces(`${body}qio`))]).toEqual([2, 1, 1]);
  expect(catchCodecError(() => run(inPieces(body)))).toMatchObject({ command: 'p', offset: 2 });
});

it.each([run, runChunks, validate, commandsOf])('%o refuses bad pieces at once', (call) => {
  const long = 'rl'.repeat(20_000);
  const codeOf = (...values) => catchCodecError(() => call(...values)).code;
  expect(codeOf(inPieces(`${long}q`))).toBe('UNMATCHED_LOOP');
  expect(codeOf(inPieces(long), { maxCommands: 100 })).toBe('COMMAND_LIMIT');
  expect(codeOf(inPieces(`${long} `))).toBe('INVALID_ARGUMENT');
  for (const length of [5, 39_999, 40_001, -1]) {
    expect(codeOf({ ...inPieces(long), length })).toBe('INVALID_ARGUMENT');
  }
});
