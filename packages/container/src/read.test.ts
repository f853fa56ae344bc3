import { CodecError } from '@dopql/internal';
import { catchCodecError, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { modelPack, programs } from './format.model.js';
import { decode, isPacked, unpack } from './index.js';

const PROGRAM = 'iiipriiildqro';
const TEXT = modelPack(PROGRAM);
const wrap = (text, width, lineBreak) =>
  text.match(new RegExp(`.{1,${width}}`, 'g')).join(lineBreak);
const replaceAt = (at, part) => TEXT.slice(0, at) + part + TEXT.slice(at + part.length);
const bent = (bend) => modelPack(PROGRAM, bend);
/** Eight codewords of 3 bits fill whole bytes. */
const FULL_BYTES = { lengths: [3, 3, 0, 3, 3, 3, 3, 3, 3, 0] };

describe('reading accepts', () => {
  it.each([
    ['text before the magic', `Dear Zoë,\nhere it is:${TEXT}`],
    ['a sentence that names the magic', `A DIROPQLZ file:\n${TEXT}\nSent as DIROPQLZ text`],
    ['CRLF line breaks', `${wrap(TEXT, 20, '\r\n')}\r\n`],
    ['whitespace after every character', wrap(TEXT, 1, ' \t')],
    ['no-break spaces', wrap(TEXT, 10, '\u00a0')],
    ['a byte-order mark', `\ufeff${TEXT}`],
    ['a signature', `${TEXT}\n-- \nregards`],
    ['a closing quote', `"${TEXT}"and more`],
    ['UTF-8 bytes with a mark', utf8(`\ufeff${TEXT}`)],
    ['Latin-1 text around it', Buffer.from(`Zoë: ${TEXT} é`, 'latin1')],
    ['UTF-16LE', Buffer.from(`\ufeff${TEXT}\r\n`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${TEXT}\r\n`, 'utf16le').swap16()],
    ['UTF-16LE without a mark', Buffer.from(TEXT, 'utf16le')],
    ['UTF-16BE without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
    ['another complete code', bent({ lengths: [1, 2, 3, 4, 5, 6, 7, 8, 9, 9] })],
    ['a length in bits', bent({ lengthInBits: true })],
  ])('%s', (_, text) => {
    expect(unpack(text)).toBe(PROGRAM);
    expect(isPacked(text)).toBe(true);
  });

  it('a padding of 8 with one more zero byte', () => {
    const lengths = [8, 8, 7, 6, 5, 4, 3, 2, 1, 0];
    const text = modelPack('', { lengths, payload: (bytes) => [...bytes, 0], padding: 8 });
    expect(unpack(text)).toBe('');
  });

  it('a length in bits, whatever words follow the payload', () => {
    fc.assert(
      fc.property(programs(fc), (program) => {
        const text = modelPack(program, { lengthInBits: true });
        expect(unpack(`${text} ${'a '.repeat(3000)}`)).toBe(program);
      }),
    );
  });

  it('symbol 2 as a single zero', () => {
    expect(unpack(modelPack('ioioio', { symbols: [6, 1, 3, 5, 0, 2] }))).toBe('ioioio');
  });

  it('a header of zeros as the empty program', () => {
    expect(unpack(`DIROPQLZ${'0'.repeat(42)}\nbye`)).toBe('');
  });
});

describe('reading refuses', () => {
  const lastColumn = (column, index) => modelPack('', { lastColumn: column, index });
  it.each([
    ['no magic', TEXT.toLowerCase(), 'NO_MAGIC', undefined],
    ['nothing', '', 'NO_MAGIC', undefined],
    ['a second message', `${TEXT}\n${TEXT}`, 'SECOND_MESSAGE', TEXT.length + 1],
    ['a second message with no gap', TEXT + TEXT, 'SECOND_MESSAGE', TEXT.length],
    ['a bad digit in the header', replaceAt(20, '"'), 'INVALID_DIGIT', 20],
    ['a bad digit in the payload', replaceAt(53, 'é'), 'INVALID_DIGIT', 53],
    ['a group over 2^32 - 1', replaceAt(48, '~~~~~'), 'GROUP_OVERFLOW', 48],
    ['a cut header', TEXT.slice(0, 30), 'TRUNCATED', 30],
    ['a cut payload', TEXT.slice(0, -1), 'LENGTH_MISMATCH', TEXT.length - 1],
    ['digits after the payload', `${TEXT}0`, 'LENGTH_MISMATCH', TEXT.length],
    ['an enormous length', bent({ length: 2n ** 64n - 1n }), 'LENGTH_MISMATCH', TEXT.length],
    ['a length in bits with padding', bent({ length: 38 }), 'LENGTH_MISMATCH', TEXT.length],
    ['a reserved byte', bent({ reserved: [1, 0, 0, 0, 0, 0] }), 'RESERVED_NOT_ZERO', 41],
    ['the last reserved byte', bent({ reserved: [0, 0, 0, 0, 0, 1] }), 'RESERVED_NOT_ZERO', 48],
    ['a padding of 9', bent({ padding: 9 }), 'INVALID_PADDING', 18],
    ['padding bits', bent({ payload: (p) => p.with(-1, p.at(-1) | 1) }), 'INVALID_PADDING', 54],
    ['padding with no payload', bent({ payload: [], padding: 1 }), 'INVALID_PADDING', 18],
    [
      'too many short codes',
      bent({ headerLengths: Array(10).fill(3) }),
      'INVALID_CODE_LENGTHS',
      29,
    ],
    ['too few short codes', bent({ headerLengths: Array(10).fill(4) }), 'INVALID_CODE_LENGTHS', 29],
    ['no code', bent({ headerLengths: Array(10).fill(0) }), 'INVALID_CODE_LENGTHS', 29],
    ['a 1 under a lone symbol', modelPack('', { bits: '1' }), 'INVALID_DATA', 49],
    ['a cut codeword', modelPack('io', { ...FULL_BYTES, bits: '00000' }), 'TRUNCATED', 49],
    ['an index out of range', bent({ index: PROGRAM.length + 1 }), 'INDEX_OUT_OF_RANGE', 19],
    ['an enormous index', bent({ index: 2n ** 63n }), 'INDEX_OUT_OF_RANGE', 19],
    ['a sentinel elsewhere', bent({ index: 0 }), 'INVALID_SENTINEL', 19],
    ['no sentinel', lastColumn('ooii', 1), 'INVALID_SENTINEL', 19],
    ['a sentinel before', lastColumn('i\0i\0', 3), 'INVALID_SENTINEL', 49],
    ['a sentinel after', lastColumn('i\0i\0', 1), 'INVALID_SENTINEL', 49],
    ['rows that are never visited', lastColumn('i\0o', 1), 'INVALID_BWT', 49],
    ['an unmatched p', modelPack('ipo'), 'UNMATCHED_LOOP', 49],
    ['an unmatched q', modelPack('qp'), 'UNMATCHED_LOOP', 49],
    ['a run of 2^29', bent({ symbols: [4, ...Array(29).fill(0)] }), 'COMMAND_LIMIT', undefined],
    ['a run of 2^2000', bent({ symbols: Array(2000).fill(1) }), 'COMMAND_LIMIT', undefined],
    ['a number', 7, 'INVALID_ARGUMENT', undefined],
  ])('%s', (_, text, code, offset) => {
    expect(catchCodecError(() => unpack(text))).toMatchObject({ code, offset });
  });

  it('with the line and column in the text as given', () => {
    const text = `hello\r\n${wrap(bent({ reserved: [1, 0, 0, 0, 0, 0] }), 20, '\r\n')}`;
    expect(catchCodecError(() => unpack(text)).message).toBe(
      'a reserved byte is not zero (line 4, column 2)',
    );
  });

  it.each([
    ['a little-endian length', { length: 5n << 56n }, 'says 360287970189639680, but'],
    ['a length that no number holds', { length: 2n ** 64n - 1n }, 'says 18446744073709551615, but'],
    ['an index that no number holds', { index: 2n ** 60n + 1n }, 'index 1152921504606846977 is'],
  ])('%s, and prints it exactly', (_, bend, part) => {
    const { message } = catchCodecError(() => unpack(bent(bend)));
    expect(message).toContain(part);
    expect(message.match(/\d{16,}/g)).toHaveLength(1);
  });

  it('a message that lost characters before prose, and says so', () => {
    expect(catchCodecError(() => unpack(`${TEXT.slice(0, -3)}\nThanks`)).message).toMatch(
      /counting bytes, it says \d+, but more digits follow; characters may have been lost earlier/,
    );
  });

  it.each([
    ['é', 'U+00E9 (é) is not'],
    ['\x1b', 'U+001B is not'],
    ['\u202e', 'U+202E is not'],
  ])('the stray character %j, and shows it if it is printable', (stray, part) => {
    const text = TEXT.slice(0, 20) + stray + TEXT.slice(20);
    expect(catchCodecError(() => unpack(text)).message).toContain(part);
  });

  it('one command more than maxCommands, and names the option', () => {
    expect(unpack(TEXT, { maxCommands: PROGRAM.length })).toBe(PROGRAM);
    const error = catchCodecError(() => unpack(TEXT, { maxCommands: PROGRAM.length - 1 }));
    expect(error).toMatchObject({ code: 'COMMAND_LIMIT', option: 'maxCommands' });
    expect(error.message).toContain('maxCommands');
  });

  it('every cut', () => {
    for (let length = 0; length < TEXT.length; length++) {
      const { code } = catchCodecError(() => unpack(TEXT.slice(0, length)));
      expect(['NO_MAGIC', 'TRUNCATED', 'LENGTH_MISMATCH']).toContain(code);
    }
  });
});

describe('isPacked', () => {
  it.each([
    ['a program', 'iiio', false],
    ['a program that names the magic', 'DIROPQLZ IS THE PACKED FORM\niiio', false],
    ['a damaged message', replaceAt(9, 'x'), true],
  ])('%s', (_, text, expected) => {
    expect(isPacked(text)).toBe(expected);
  });
});

it('does not take what onProgress throws for a refusal of one reading', () => {
  const stop = new CodecError('ABORTED', 'stop');
  const onProgress = () => {
    throw stop;
  };
  expect(catchCodecError(() => decode(bent({ lengthInBits: true }), { onProgress }))).toBe(stop);
});
