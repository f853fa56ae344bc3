import { concatBytes } from '@dopql/internal';
import {
  catchCodecError,
  fibonacciBytes,
  fromHex,
  hasTool,
  importPlain,
  proseBytes,
  randomBytes,
  repeatedByte,
  runTool,
  sameBytes,
  typicalFiles,
  utf8,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decode, decodeBlock, encode, listBlocks } from '../index.js';

// The plain path writes the same bytes, so it is spared the longest inputs.
const isPlain = typeof WebAssembly !== 'object';
const LEVELS = isPlain ? [1] : [1, 2, 3, 4, 5, 6, 7, 8, 9];
const repeat = (bytes, times) => concatBytes(Array(times).fill(bytes));
const RUNS = concatBytes(
  Array.from({ length: 530 }, (_, length) => new Uint8Array(length).fill(length % 7)),
);
const SAMPLES = [
  ['one byte', utf8('a')],
  ['prose', proseBytes(30_000)],
  ['random bytes', randomBytes(30_000)],
  ['runs of every length', RUNS],
  ['one run', repeatedByte(255 * 400)],
  ['a run of its own count', new Uint8Array(255 * 40).fill(251)],
  ['a periodic text', repeat(utf8('abc'), 5000)],
  ['a Fibonacci word', fibonacciBytes(30_000)],
];

describe('encode', () => {
  it('writes a stream with no block for no bytes', () => {
    expect(encode(new Uint8Array(0), { level: 3 })).toEqual(
      fromHex('425a6833 177245385090 00000000'),
    );
  });

  it('states the check value of CRC-32/BZIP2', () => {
    expect(encode(utf8('123456789')).subarray(0, 14)).toEqual(
      fromHex('425a6839 314159265359 fc891918'),
    );
  });

  it.each(SAMPLES)('round-trips %s', (_, bytes) => {
    expect(sameBytes(decode(encode(bytes)), bytes)).toBe(true);
  });

  it('round-trips any runs, from a view that it leaves alone', () => {
    const run = fc.tuple(fc.nat(255), fc.oneof(fc.nat(6), fc.nat(600)));
    fc.assert(
      fc.property(fc.array(run, { maxLength: 200, size: 'max' }), (runs) => {
        const bytes = concatBytes(runs.map(([byte, length]) => new Uint8Array(length).fill(byte)));
        const view = Buffer.concat([utf8('x'), bytes]).subarray(1);
        return sameBytes(decode(encode(view)), bytes) && sameBytes(view, bytes);
      }),
    );
  });

  it.each(LEVELS)('leaves 19 bytes of a block of level %d free, for Linux', (level) => {
    const most = level * 100_000 - 19;
    const file = encode(Buffer.alloc(most + 1, 'ab'), { level });
    const lengths = listBlocks(file).map(({ bitOffset }) => decodeBlock(file, bitOffset).length);
    expect(lengths).toEqual([most, 1]);
  });

  it('leaves as much where a run meets the margin, counting its shortened form', () => {
    for (let start = 99_974; start <= 99_981; start++) {
      const file = encode(concatBytes([Buffer.alloc(start, 'xy'), repeatedByte(200)]), {
        level: 1,
      });
      const run = decodeBlock(file, 32).length - start;
      expect(run).toBe(start + 5 <= 99_981 ? 200 : Math.min(3, 99_981 - start));
    }
  });

  it('writes the same bytes without WebAssembly', async () => {
    const plain = await importPlain(() => import('../index.js'));
    for (const [name, bytes] of SAMPLES) {
      const file = encode(bytes, { level: 1 });
      expect(sameBytes(plain.encode(bytes, { level: 1 }), file), name).toBe(true);
      expect(sameBytes(plain.decode(file), bytes), name).toBe(true);
    }
  });

  it.each([0, 10, 1.5, '9', null])('refuses the level %j', (level) => {
    expect(catchCodecError(() => encode(utf8('a'), { level }))).toMatchObject({
      code: 'INVALID_ARGUMENT',
      option: 'level',
    });
  });

  it('refuses other wrong arguments', () => {
    expect(catchCodecError(() => encode([1, 2])).code).toBe('INVALID_ARGUMENT');
    expect(catchCodecError(() => encode(utf8('a'), null)).code).toBe('INVALID_ARGUMENT');
  });
});

describe.each(['bzip2', 'lbzip2'])('beside %s', (tool) => {
  const test = it.skipIf(!hasTool(tool));
  const prose = proseBytes(930_000);

  test.each(LEVELS)('agrees both ways on a full block of level %d and more', (level) => {
    const bytes = prose.subarray(0, level * 100_000 + 30_000);
    expect(sameBytes(runTool(tool, ['-d'], encode(bytes, { level })), bytes)).toBe(true);
    expect(sameBytes(decode(runTool(tool, [`-${level}`], bytes)), bytes)).toBe(true);
  });

  test.each(SAMPLES)('agrees both ways on %s', (_, bytes) => {
    expect(sameBytes(runTool(tool, ['-d'], encode(bytes)), bytes)).toBe(true);
    expect(sameBytes(decode(runTool(tool, [], bytes)), bytes)).toBe(true);
  });

  test('is read with a run across the end of a block, at every offset near it', () => {
    const filler = repeat(utf8('xy'), 50_001);
    const inputs = (isPlain ? [5] : [4, 5, 300]).flatMap((run) =>
      Array.from({ length: 13 }, (_, gap) =>
        concatBytes([filler.subarray(0, 99_982 - gap), repeatedByte(run), utf8('z')]),
      ),
    );
    const files = concatBytes(inputs.map((bytes) => encode(bytes, { level: 1 })));
    expect(sameBytes(runTool(tool, ['-d'], files), concatBytes(inputs))).toBe(true);
    expect(sameBytes(decode(files), concatBytes(inputs))).toBe(true);
  });
});

it.skipIf(!hasTool('busybox'))('is read by BusyBox in full blocks', () => {
  const bytes = proseBytes(150_000);
  expect(sameBytes(runTool('busybox', ['bunzip2'], encode(bytes, { level: 1 })), bytes)).toBe(true);
});

describe('other writers', () => {
  const bytes = concatBytes([proseBytes(150_000), RUNS, randomBytes(20_000)]);

  it.for([
    ['pbzip2', ['-c', '-b1']],
    ['7z', ['a', '-tbzip2', '-mx=1', '-si', '-so', '-an']],
    ['7z', ['a', '-tbzip2', '-mx=7', '-si', '-so', '-an']],
  ])('reads %s %j', ([tool, flags], { skip }) => {
    skip(!hasTool(tool));
    expect(sameBytes(decode(runTool(tool, flags, bytes)), bytes)).toBe(true);
  });

  it.skipIf(isPlain || !hasTool('bzip2'))(
    'is smaller than bzip2 -9 on typical files, or within 1% on records',
    () => {
      for (const [name, original] of typicalFiles()) {
        const file = encode(original);
        expect(sameBytes(runTool('bzip2', ['-d'], file), original), name).toBe(true);
        const slack = name === 'generated records' ? 1.01 : 1;
        expect(file.length, name).toBeLessThan(slack * runTool('bzip2', ['-9'], original).length);
      }
    },
  );
});
