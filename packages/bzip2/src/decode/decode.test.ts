import { spawnSync } from 'node:child_process';
import { concatBytes } from '@dopql/internal';
import {
  catchCodecError,
  fromHex,
  fromUtf8,
  hasTool,
  proseBytes,
  randomBytes,
  runTool,
  sameBytes,
  seededRandom,
  utf8,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import {
  block,
  bytesThatSpell,
  crc32,
  expandRuns,
  stream,
  streamWithHiddenBlock,
  walkColumn,
} from './writer.model.js';
import { CodecError, decode, decodeAsync, decodeBlock, encode } from '../index.js';

const TEXT = proseBytes(400);
const EMPTY = fromHex('425a6839 177245385090 00000000');
const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, i) => (i * 77) % 256);
const oneBlock = (text, odd) => stream([block(text, odd)]);
/** The digits of a run of 2^places - 1 or more. */
const longRun = (places, digit) => ({ used: [97], symbols: [...Array(places).fill(digit), 2] });

describe('odd streams', () => {
  const cases = [
    ['20-bit codes', TEXT, { lengthOf: () => 20 }],
    [
      'codes of every length',
      utf8('abcdefghijklmnopqrs'),
      { lengthOf: (symbol) => Math.min(symbol + 1, 20) },
    ],
    ['a 1-bit end mark', TEXT, { lengthOf: (symbol, _, size) => (symbol === size - 1 ? 1 : 12) }],
    ['an incomplete code', TEXT, { lengthOf: (symbol) => 7 + (symbol % 5) }],
    [
      'too many codewords, the last ones unused',
      [97],
      { used: [97, 98, 99], lengthOf: (symbol) => (symbol % 4 ? 2 : 1) },
    ],
    ['an unused table that is no code', [97], { lengthOf: (_, table) => (table ? 1 : 2) }],
    ['six tables', TEXT, { tables: 6, lengthOf: (_, table) => 6 + 2 * table }],
    ['one selector too many', TEXT, { moreSelectors: '10' }],
    ['32767 selectors', TEXT, { groups: 32_767 }],
    ['needless steps in a table', TEXT, { detour: '1011'.repeat(5000) }],
    ['bytes in the map that never occur', TEXT, { used: [...ALL_BYTES].sort((a, b) => a - b) }],
    ['all 256 bytes', ALL_BYTES, {}],
    ['a count of 255', [7, 7, 7, 7, 255, 8], {}],
    ['a count equal to its byte, and a new run of it', [4, 4, 4, 4, 4, 4, 4, 4, 4, 0, 4], {}],
    ['three equal bytes at the end', [1, 2, 2, 2], {}],
    ...[0, 1, 2].map((origin) => [
      `a periodic text at equal row ${origin}`,
      utf8('ababab'),
      { origin },
    ]),
    ['a periodic text at the last row', utf8('bababa'), { origin: 5 }],
    ...[
      ['bytes of any value', randomBytes(3000)],
      ['few bytes', randomBytes(3000, 2, 5)],
      ['doubled bytes', randomBytes(700, 3, 9).reduce((all, byte) => [...all, byte, byte], [])],
    ].map(([name, column]) => [
      `a column of no text, in ${name}`,
      walkColumn(column, 77),
      { column: [...column], origin: 77 },
    ]),
    ['a randomised block too short to be changed', TEXT, { isRandomised: true }],
  ];

  it.each(cases)('reads %s', (_, text, odd) => {
    expect(decode(oneBlock(text, odd))).toEqual(expandRuns(text));
  });

  it.skipIf(!hasTool('bzip2')).each(cases)('agrees with bzip2 on %s', (_, text, odd) => {
    expect(runTool('bzip2', ['-d'], oneBlock(text, odd))).toEqual(expandRuns(text));
  });

  it('reads an inverse transform that closes early, in every form', async () => {
    const file = fromHex(
      '425a6831314159265359c208e9f6000000008000602000210080b177245385090c208e9f60',
    );
    const outputs = [decode(file), await decodeAsync(file), decodeBlock(file, 32)];
    expect(outputs.map(fromUtf8)).toEqual(['xx', 'xx', 'xx']);
  });

  it('reads any column as the model walks it', () => {
    const column = fc.array(fc.nat(20), { minLength: 1, maxLength: 600, size: 'max' });
    fc.assert(
      fc.property(column, fc.nat(), (column, row) => {
        const origin = row % column.length;
        const text = walkColumn(column, origin);
        fc.pre(new Set(text.slice(-4)).size > 1);
        expect(decode(oneBlock(text, { column, origin }))).toEqual(expandRuns(text));
      }),
    );
  });

  it('reads any blocks that the model writes', () => {
    const text = fc.array(fc.constantFrom(0, 0, 0, 1, 200), {
      minLength: 1,
      maxLength: 120,
      size: 'max',
    });
    fc.assert(
      fc.property(fc.array(text, { maxLength: 3 }), (texts) => {
        const closed = texts.map((each) => [...each, 9]);
        expect(decode(stream(closed.map((each) => block(each))))).toEqual(
          concatBytes(closed.map(expandRuns)),
        );
      }),
    );
  });

  it.each([0x314159265359, 0x177245385090])('reads past the false magic %d', (magic) => {
    const bytes = bytesThatSpell(magic, 120_000, seededRandom(1));
    expect(sameBytes(decode(encode(bytes, { level: 1 })), bytes)).toBe(true);
  });

  it('ignores a block that is hidden in another', () => {
    expect(decode(concatBytes([streamWithHiddenBlock(TEXT), new Uint8Array(5000)]))).toEqual(TEXT);
  });
});

describe('randomised blocks', () => {
  it('flip a bit in bytes 617 and 1337, be they counts or not', () => {
    const text = Uint8Array.from({ length: 1400 }, (_, i) => i % 251).fill(9, 613, 617);
    const plain = expandRuns(text.map((byte, i) => (i === 617 || i === 1337 ? byte ^ 1 : byte)));
    expect(decode(oneBlock(text, { isRandomised: true, crc: crc32(plain) }))).toEqual(plain);
  });

  it.skipIf(!hasTool('bzip2'))('are read as by bzip2, through the whole table and on', () => {
    const file = Buffer.from(encode(Buffer.alloc(300_000, 'ad')));
    file[14] |= 0x80;
    // bzip2 writes before it checks the CRC, all but the last few kilobytes.
    const shown = spawnSync('bzip2', ['-d'], { input: file }).stdout;
    const plain = shown.subarray(0, 290_000);
    const mended = Buffer.from(encode(Buffer.alloc(plain.length, 'ad')));
    mended[14] |= 0x80;
    mended.writeUInt32BE(crc32(plain), 10);
    expect(plain.filter((byte) => byte !== 0x61 && byte !== 0x64).length).toBeGreaterThan(512);
    expect(sameBytes(decodeBlock(mended, 32), plain)).toBe(true);
  });
});

describe('joined streams and trailing bytes', () => {
  const hello = encode(utf8('hello'));

  it('reads every stream in order, empty ones too', () => {
    const joined = concatBytes([
      EMPTY,
      hello,
      EMPTY,
      EMPTY,
      encode(utf8(' you'), { level: 1 }),
      EMPTY,
    ]);
    expect(fromUtf8(decode(joined))).toBe('hello you');
  });

  const tails = [
    ['\0', true],
    ['some text that is longer than a header', true],
    ['BZx', true],
    ['BZh0', true],
    ['B', false],
    ['BZh', false],
    ['BZh9', false],
    ['BZh9 and then no magic', false],
  ];

  it.each(tails)('ignores %j after a stream: %s', (tail, isIgnored) => {
    const onTrailingData = vi.fn();
    const read = () => fromUtf8(decode(concatBytes([hello, utf8(tail)]), { onTrailingData }));
    if (isIgnored) expect(read()).toBe('hello');
    else expect(read).toThrow(CodecError);
    expect(onTrailingData.mock.calls).toEqual(isIgnored ? [[hello.length]] : []);
  });

  it.skipIf(!hasTool('bzip2')).each(tails)('as bzip2 does with %j', (tail, isIgnored) => {
    const test = () => runTool('bzip2', ['-t'], concatBytes([hello, utf8(tail)]));
    if (isIgnored) test();
    else expect(test).toThrow(/exited with 2/);
  });
});

describe('bad input', () => {
  it.each([
    ['nothing', new Uint8Array(0), 'TRUNCATED', /stream header/],
    ['gzip', fromHex('1f8b0800'), 'INVALID_DATA', /not bzip2/],
    ['level 0', stream([], 0), 'INVALID_DATA', /not bzip2/],
    ['a wrong stream CRC', fromHex('425a6839 177245385090 00000001'), 'CRC_MISMATCH', /stream/],
    ['a wrong block CRC', oneBlock(TEXT, { crc: 5 }), 'CRC_MISMATCH', /block at offset 4/],
    [
      'a block that is wrongly marked as randomised',
      oneBlock(proseBytes(700), { isRandomised: true }),
      'RANDOMISED_BLOCK',
      /randomised/,
    ],
    ['an empty map', oneBlock([1], { used: [], symbols: [1] }), 'INVALID_DATA', /no bytes/],
    ['one table', oneBlock(TEXT, { tables: 1 }), 'INVALID_DATA', /2 to 6/],
    ['seven tables', oneBlock(TEXT, { tables: 7 }), 'INVALID_DATA', /2 to 6/],
    [
      'a selector past the tables',
      oneBlock(TEXT, { moreSelectors: '110' }),
      'INVALID_DATA',
      /selects/,
    ],
    ['no selectors', oneBlock(TEXT, { groups: 0 }), 'INVALID_DATA', /too few selectors/],
    ['too few selectors', oneBlock(TEXT, { groups: 2 }), 'INVALID_DATA', /too few selectors/],
    [
      'a length of 0',
      oneBlock(TEXT, { lengthOf: (symbol) => (symbol ? 9 : 0) }),
      'INVALID_DATA',
      /1 to 20/,
    ],
    [
      'a length of 21',
      oneBlock(TEXT, { lengthOf: (symbol) => (symbol ? 21 : 9) }),
      'INVALID_DATA',
      /1 to 20/,
    ],
    [
      'bits outside the code',
      oneBlock(TEXT, { codewords: '1'.repeat(30) }),
      'INVALID_DATA',
      /invalid codeword/,
    ],
    ['a run past any block', oneBlock([97], longRun(20, 0)), 'INVALID_DATA', /900000/],
    ['a run past 2^32', oneBlock([97], longRun(40, 1)), 'INVALID_DATA', /900000/],
    ['a row past the end', oneBlock(TEXT, { origin: TEXT.length }), 'INVALID_DATA', /BWT index/],
    ['an empty block', oneBlock([97], { symbols: [2] }), 'INVALID_DATA', /BWT index/],
    ['a column of no text', oneBlock([1, 2], { column: [1, 2] }), 'INVALID_DATA', /Burrows/],
    ['a run with no count', oneBlock([1, 5, 5, 5, 5]), 'INVALID_DATA', /no count/],
  ])('refuses %s', (_, bytes, code, message) => {
    const error = catchCodecError(() => decode(bytes));
    expect(error).toMatchObject({
      code,
      offset: expect.any(Number),
      message: expect.stringMatching(message),
    });
  });

  it('holds a block to its level', () => {
    const bytes = encode(randomBytes(100_001), { level: 2 });
    bytes[3]--;
    expect(catchCodecError(() => decode(bytes)).message).toMatch(/level 1/);
  });

  it('gives up on a table that never ends', () => {
    // Byte 0xbb is two steps up and two down, in turn, at any even offset.
    const start = oneBlock(TEXT, { detour: '1011'.repeat(100) }).subarray(0, 60);
    const bytes = concatBytes([start, new Uint8Array(2_500_000).fill(start[59])]);
    expect(catchCodecError(() => decode(bytes)).message).toMatch(/longer than 2400000/);
  });

  const first = stream([block(TEXT.subarray(0, 90)), block([5, 5, 5, 5, 30, 6])]);
  const file = concatBytes([first, encode(TEXT.subarray(90))]);
  const whole = decode(file);

  it('gives an error or the right bytes for each flipped bit', () => {
    let errors = 0;
    for (let bit = 0; bit < 8 * file.length; bit++) {
      const damaged = file.slice();
      damaged[bit >> 3] ^= 0x80 >> (bit & 7);
      try {
        expect(sameBytes(decode(damaged), whole), `bit ${bit}`).toBe(true);
      } catch (error) {
        if (!(error instanceof CodecError)) throw error;
        errors++;
      }
    }
    expect(errors).toBeGreaterThan(7 * file.length);
  });

  it('finds each cut, but for the one between streams', () => {
    for (let length = 0; length < file.length; length++) {
      if (length === first.length) continue;
      expect(catchCodecError(() => decode(file.subarray(0, length)))).toMatchObject({
        code: 'TRUNCATED',
        offset: length,
      });
    }
  });

  it.each([
    ['a string', () => decode('BZh9')],
    ['null options', () => decode(EMPTY, null)],
    ['a negative limit', () => decode(EMPTY, { maxOutputLength: -1 })],
    ['a callback that is none', () => decode(EMPTY, { onTrailingData: true })],
  ])('refuses %s as an argument', (_, action) => {
    expect(catchCodecError(action).code).toBe('INVALID_ARGUMENT');
  });
});

describe('long output', () => {
  const zeros = new Uint8Array(3_000_000);
  const bomb = encode(zeros);

  it('stops a bomb at maxOutputLength', () => {
    const bombs = concatBytes(Array(10_000).fill(bomb));
    const error = catchCodecError(() => decode(bombs, { maxOutputLength: 4_000_000 }));
    expect(error).toMatchObject({ code: 'OUTPUT_LIMIT', option: 'maxOutputLength' });
  });

  it('allows exactly maxOutputLength', () => {
    expect(sameBytes(decode(bomb, { maxOutputLength: zeros.length }), zeros)).toBe(true);
    expect(catchCodecError(() => decode(bomb, { maxOutputLength: zeros.length - 1 })).code).toBe(
      'OUTPUT_LIMIT',
    );
  });

  it.each([9599, 9600, 9615, 21_184, 21_200, 140_001])(
    'has the right CRC for %d bytes',
    (length) => {
      const bytes = randomBytes(length, length);
      const file = encode(bytes);
      expect(new DataView(file.buffer).getUint32(10)).toBe(crc32(bytes));
      expect(sameBytes(decode(file), bytes)).toBe(true);
    },
  );
});
