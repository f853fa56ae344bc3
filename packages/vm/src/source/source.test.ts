import { catchCodecError, utf8 } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import {
  commandsOf,
  Machine,
  parse,
  run,
  runChunks,
  runStream,
  UnmatchedLoopError,
  validate,
} from '../index.js';

describe('an unmatched loop', () => {
  it.each([
    ['a lone p', 'p', 1, 1, 0, 0],
    ['a q before its p', 'iqp', 1, 2, 1, 1],
    ['the last p left open', 'p p pq', 1, 3, 2, 2],
    ['LF', 'i\n\n q', 3, 2, 4, 4],
    ['CRLF', 'i\r\n\r\n q', 3, 2, 6, 6],
    ['CR', 'i\r q', 2, 2, 3, 3],
    ['a byte-order mark', '\ufeffiq', 1, 2, 2, 4],
    ['non-ASCII comments', 'é€😀\tq', 1, 5, 5, 10],
  ])('is placed right with %s', (_, text, line, column, unitOffset, byteOffset) => {
    for (const [source, offset] of [
      [text, unitOffset],
      [utf8(text), byteOffset],
    ]) {
      const error = catchCodecError(() => validate(source));
      expect(error).toMatchObject({ code: 'UNMATCHED_LOOP', line, column, offset });
      expect(error.message).toContain(`line ${line}, column ${column}`);
    }
  });

  it('names the command', () => {
    expect(() => run('op')).toThrow('the p at line 1, column 2 has no matching q');
    expect(() => run('oq')).toThrow('the q at line 1, column 2 has no matching p');
  });
});

const machine = (source, options) => new Machine(source, options);

describe.each(Object.entries({ run, runChunks, runStream, commandsOf, validate, parse, machine }))(
  '%s',
  (_, call) => {
    it('refuses unmatched loops at once', () => {
      expect(() => call('oip')).toThrow(UnmatchedLoopError);
      expect(() => call(`${'o'.repeat(100_000)}q`)).toThrow(UnmatchedLoopError);
    });

    it('refuses too many commands at once', () => {
      expect(catchCodecError(() => call('ioo', { maxCommands: 2 })).code).toBe('COMMAND_LIMIT');
    });

    it('refuses bad arguments', () => {
      const calls = [[undefined], [[0x6f]], ['o', null], ['o', { maxCommands: -1 }]];
      for (const args of calls)
        expect(catchCodecError(() => call(...args)).code).toBe('INVALID_ARGUMENT');
    });
  },
);
