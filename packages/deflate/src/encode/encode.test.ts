import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync, inflateRawSync, inflateSync } from 'node:zlib';
import { concatBytes } from '@dopql/internal';
import {
  catchCodecError,
  corpusNames,
  fibonacciBytes,
  fromHex,
  hasTool,
  importPlain,
  proseBytes,
  randomBytes,
  readCorpus,
  recordBytes,
  repeatedByte,
  runTool,
  sameBytes,
  seededRandom,
  testData,
  utf8,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encode, gzip, zlib } from '../index.js';
import { readBlocks } from './blocks.model.js';

// The plain path writes the same bytes, so it is spared the longest inputs.
const isPlain = typeof WebAssembly !== 'object';
const SEGMENT = 2 ** 19;
const WINDOW = 2 ** 15;
const LEVELS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const twice = (bytes) => concatBytes([bytes, bytes]);

/** Common bytes, and rare ones with Fibonacci counts, whose best code would pass 15 bits. */
function skewedBytes() {
  const bytes = randomBytes(100_000, 2, 64);
  const random = seededRandom(3);
  for (
    let byte = 64, [count, next] = [1, 2];
    byte < 78;
    byte++, [count, next] = [next, count + next]
  ) {
    for (let i = 0; i < count; i++) bytes[random(bytes.length)] = byte;
  }
  return bytes;
}

const MIXED = concatBytes([
  proseBytes(30_000),
  randomBytes(20_000),
  repeatedByte(5000),
  randomBytes(9000, 2, 4),
]);
const SAMPLES = [
  ['no bytes', new Uint8Array(0)],
  ['one byte', utf8('a')],
  ['zeros, which also follow the input in memory', new Uint8Array(1000)],
  ['one run', repeatedByte(70_000)],
  [
    'runs of every length',
    concatBytes(Array.from({ length: 300 }, (_, n) => new Uint8Array(n).fill(n))),
  ],
  ['a Fibonacci word', fibonacciBytes(20_000)],
  ['two letters at random', randomBytes(20_000, 1, 2)],
  ['no match', Uint8Array.from({ length: 128 }, (_, i) => (i & 1 ? i >> 4 : 8 + ((i >> 1) & 7)))],
  ['random bytes', randomBytes(70_000)],
  ['a repeat just within reach', twice(randomBytes(WINDOW))],
  ['a repeat just out of reach', twice(randomBytes(WINDOW + 1))],
  ['skewed bytes', skewedBytes()],
  ['prose, noise and a run', MIXED],
];

describe('the bytes written', () => {
  it.each([
    ['nothing, raw', () => encode(''), '0300'],
    ['nothing, stored', () => encode('', { level: 0 }), '01 0000 ffff'],
    ['a stored block', () => encode('abc', { level: 0 }), '01 0300 fcff 616263'],
    ['the fixed code', () => encode('Hello'), 'f348cdc9c90700'],
    ['a literal and a match', () => encode('aaaaaaaaaa'), '4b840300'],
    ['zlib', () => zlib.encode('a'), '789c 4b0400 00620062'],
    ['zlib at level 1', () => zlib.encode('', { level: 1 }), '7801 0300 00000001'],
    ['zlib at level 9', () => zlib.encode('', { level: 9 }), '78da 0300 00000001'],
    [
      'zlib with a dictionary',
      () => zlib.encode('', { dictionary: utf8('a') }),
      '78bb 00620062 0300 00000001',
    ],
    [
      'zlib with an empty dictionary',
      () => zlib.encode('', { dictionary: utf8('') }),
      '789c 0300 00000001',
    ],
    [
      'gzip, with no time or system',
      () => gzip.encode('a'),
      '1f8b0800 00000000 00ff 4b0400 43beb7e8 01000000',
    ],
    [
      'gzip with a name and a time',
      () => gzip.encode('', { name: 'é', mtime: 0xf1020304, level: 9 }),
      '1f8b0808 040302f1 02ff c3a900 0300 00000000 00000000',
    ],
  ])('%s', (_, write, hex) => {
    expect(write()).toEqual(fromHex(hex));
  });

  it.each([1, 6, 9, 10])('do not depend on earlier calls, at level %i', (level) => {
    const bytes = MIXED.subarray(0, 20_001);
    const before = encode(bytes, { level });
    encode(MIXED, { level: 10 });
    expect(sameBytes(encode(bytes, { level }), before)).toBe(true);
  });

  it.skipIf(isPlain).each(LEVELS)('are the same on the plain path, at level %i', async (level) => {
    const plain = await importPlain(() => import('../index.js'));
    for (const bytes of [MIXED, MIXED.subarray(0, 100), fibonacciBytes(3000)]) {
      expect(sameBytes(plain.gzip.encode(bytes, { level }), gzip.encode(bytes, { level }))).toBe(
        true,
      );
    }
  });
});

describe.each(isPlain ? [0, 1, 6, 10] : LEVELS)('level %i', (level) => {
  it.each(SAMPLES)('writes %s for node:zlib, in complete codes', (_, bytes) => {
    const encoded = encode(bytes, { level });
    expect(sameBytes(inflateRawSync(encoded), bytes)).toBe(true);
    for (const lengths of readBlocks(encoded).flatMap(({ codes }) => codes)) {
      expect(lengths.reduce((sum, length) => sum + (length && 2 ** -length), 0)).toBe(1);
    }
  });

  it('writes any mix of literals and copies, after any dictionary', () => {
    const step = fc.tuple(fc.nat(255), fc.nat(400), fc.oneof(fc.nat(12), fc.nat(300)));
    fc.assert(
      fc.property(fc.array(step, { maxLength: 60, size: 'max' }), fc.nat(200), (steps, split) => {
        const all = [];
        for (const [byte, back, length] of steps) {
          const distance = 1 + (back % all.push(byte));
          for (let i = 0; i < length; i++) all.push(all[all.length - distance]);
        }
        const [dictionary, bytes] = [all.slice(0, split), all.slice(split)].map((part) =>
          Uint8Array.from(part),
        );
        const encoded = zlib.encode(bytes, { level, dictionary });
        expect(sameBytes(inflateSync(encoded, { dictionary }), bytes)).toBe(true);
      }),
    );
  });

  describe.skipIf(isPlain)('over two segments', () => {
    const bytes = new Uint8Array(Buffer.alloc(SEGMENT + 20_000, MIXED));
    let file;
    const gzipped = () => (file ??= gzip.encode(bytes, { level, name: 'mixed' }));
    const PYTHON =
      'import sys, gzip; sys.stdout.buffer.write(gzip.decompress(sys.stdin.buffer.read()))';

    it('is read by node:zlib', () => {
      expect(sameBytes(gunzipSync(gzipped()), bytes)).toBe(true);
      expect(sameBytes(inflateSync(zlib.encode(bytes, { level })), bytes)).toBe(true);
    });

    for (const [tool, ...args] of [
      ['gzip', '-d'],
      ['libdeflate-gzip', '-d'],
      ['python3', '-c', PYTHON],
    ]) {
      it.skipIf(!hasTool(tool))(`is read by ${tool}`, () => {
        expect(sameBytes(runTool(tool, args, gzipped()), bytes)).toBe(true);
      });
    }

    it.skipIf(!hasTool('7z'))('is read by 7-Zip', () => {
      const folder = mkdtempSync(join(tmpdir(), 'dopql-deflate-'));
      try {
        writeFileSync(join(folder, 'a.gz'), gzipped());
        expect(sameBytes(runTool('7z', ['x', '-so', join(folder, 'a.gz'), 'mixed']), bytes)).toBe(
          true,
        );
      } finally {
        rmSync(folder, { recursive: true });
      }
    });
  });
});

describe.skipIf(isPlain)('segments', () => {
  it.each([-1, 0, 1, 2, 3, 259])('end right at a segment and %i bytes', (more) => {
    const bytes = repeatedByte(SEGMENT + more);
    for (const level of [0, 1, 6, 10]) {
      expect(sameBytes(gunzipSync(gzip.encode(bytes, { level })), bytes)).toBe(true);
    }
  });

  it('match into the one before', () => {
    const first = randomBytes(SEGMENT);
    const bytes = concatBytes([first, first.subarray(-30_000)]);
    expect(encode(bytes).length).toBeLessThan(SEGMENT + 1000);
  });

  it('hold when the top level finds more matches than it has room for', () => {
    const bytes = randomBytes(SEGMENT, 1, 2);
    const encoded = encode(bytes, { level: 10 });
    expect(sameBytes(inflateRawSync(encoded), bytes)).toBe(true);
    expect(encoded.length).toBeLessThan(gzipSync(bytes).length);
  });
});

describe('sizes', () => {
  it.skipIf(isPlain).each(LEVELS)('random bytes grow by under 1 in 5,000 at level %i', (level) => {
    expect(encode(randomBytes(600_000), { level }).length).toBeLessThan(600_120);
  });

  it.each([1, 6, 10])('a run shrinks 900 times at level %i', (level) => {
    expect(encode(repeatedByte(270_000), { level }).length).toBeLessThan(300);
  });

  it('noise between texts gets a stored block', () => {
    const forms = readBlocks(encode(MIXED)).map(({ form }) => form);
    expect(forms.join(' ')).toMatch(/^dynamic.* stored .*dynamic$/);
  });

  it.each([1, 6, 10])('the end of a long dictionary is used at level %i', (level) => {
    const dictionary = randomBytes(50_000);
    const bytes = dictionary.subarray(-3000, -1000);
    const encoded = encode(bytes, { level, dictionary });
    expect(encoded.length).toBeLessThan(60);
    expect(sameBytes(inflateRawSync(encoded, { dictionary }), bytes)).toBe(true);
    expect(
      sameBytes(inflateSync(zlib.encode(bytes, { level, dictionary }), { dictionary }), bytes),
    ).toBe(true);
  });

  describe.skipIf(isPlain)('of generated prose and records', () => {
    const bytes = concatBytes([proseBytes(150_000), recordBytes(150_000)]);

    it.each([6, 9])('level %i is no larger than that of node:zlib', (level) => {
      expect(gzip.encode(bytes, { level }).length).toBeLessThanOrEqual(
        gzipSync(bytes, { level }).length,
      );
    });

    it.skipIf(!hasTool('libdeflate-gzip'))('level 10 is within 2% of libdeflate-gzip -12', () => {
      const theirs = runTool('libdeflate-gzip', ['-12'], bytes);
      expect(gzip.encode(bytes, { level: 10 }).length).toBeLessThan(1.02 * theirs.length);
    });
  });

  describe.skipIf(isPlain || !testData)('of the corpus', () => {
    const corpus = () => concatBytes(corpusNames().map(readCorpus));

    it('level 6 is no larger than that of node:zlib', () => {
      expect(gzip.encode(corpus()).length).toBeLessThanOrEqual(gzipSync(corpus()).length);
    });

    for (const [level, tool, flag] of [
      [9, 'gzip', '-9'],
      [10, 'libdeflate-gzip', '-12'],
    ]) {
      it.skipIf(!hasTool(tool))(`level ${level} is no larger than ${tool} ${flag}`, () => {
        const theirs = runTool(tool, [flag], corpus());
        expect(gzip.encode(corpus(), { level }).length).toBeLessThanOrEqual(theirs.length);
      });
    }
  });
});

it.each([
  ['a level above the top', encode, { level: 11 }, 'level'],
  ['a level below -1', zlib.encode, { level: -2 }, 'level'],
  ['a dictionary in gzip', gzip.encode, { dictionary: utf8('a') }, 'dictionary'],
  ['a dictionary that is no bytes', encode, { dictionary: 5 }, 'dictionary'],
  ['a name with a NUL', gzip.encode, { name: 'a\0b' }, 'name'],
  ['a name that is no string', gzip.encode, { name: 5 }, 'name'],
  ['a time in milliseconds', gzip.encode, { mtime: 1.7e12 }, 'mtime'],
  ['options that are no object', encode, 9, 'options'],
])('%s is refused', (_, write, options, word) => {
  const error = catchCodecError(() => write('a', options));
  expect(error.code).toBe('INVALID_ARGUMENT');
  expect(error.message).toContain(word);
});
