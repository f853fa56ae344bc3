import { once } from 'node:events';
import { constants, createDeflateRaw, deflateRawSync, inflateRawSync } from 'node:zlib';
import { concatBytes } from '@dopql/internal';
import {
  catchCodecError,
  cut,
  fibonacciBytes,
  fromHex,
  fromUtf8,
  proseBytes,
  randomBytes,
  sameBytes,
  seededRandom,
  throughStream,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decode, decodePrefix, decodeStream } from '../index.js';
import { bits, dynamicBlock, fixedBlock, inflate, toBytes } from './blocks.model.js';

const [A, END] = [97, 256];
/** Bytes after a stream send it through the fast loop, which keeps away from the input's end. */
const padded = (bytes) => concatBytes([bytes, new Uint8Array(40)]);
/** A header whose code of lengths has these lengths for the symbols 16, 17, 18 and 0. */
const header = (...lengths) => `101${bits(0, 14)}${lengths.map((n) => bits(n, 3)).join('')}`;

describe('worked blocks', () => {
  it.each([
    ['an empty fixed block', fromHex('0300'), ''],
    ['an empty stored block', fromHex('01 0000 ffff'), ''],
    ['a stored block', fromHex('01 0300 fcff 616263'), 'abc'],
    ['a fixed block', fromHex('4b4c4a0600'), 'abc'],
    ['a match that overlaps itself', fixedBlock([A, 98, [259, 0, 1, 0], END]), 'abababa'],
    ['length 258 as symbol 285', fixedBlock([A, [285, 0, 0, 0], END]), 'a'.repeat(259)],
    ['length 258 as symbol 284', fixedBlock([A, [284, 31, 0, 0], END]), 'a'.repeat(259)],
    [
      'one distance code of one bit',
      dynamicBlock({ [A]: 1, [END]: 2, 257: 2 }, { 0: 1 }, [A, [257, 0, 0, 0], END]),
      'aaaa',
    ],
    ['no distance code', dynamicBlock({ [A]: 1, [END]: 1 }, {}, [A, A, END]), 'aa'],
    ['only an end code of one bit', dynamicBlock({ [END]: 1 }, {}, [END]), ''],
  ])('reads %s', async (_, block, text) => {
    const bytes = typeof block === 'string' ? toBytes(block) : block;
    expect(inflateRawSync(bytes).toString()).toBe(text);
    expect(fromUtf8(decode(bytes))).toBe(text);
    expect(decodePrefix(padded(bytes))).toEqual({ data: inflate(bytes), bytesRead: bytes.length });
    expect(fromUtf8(await throughStream(decodeStream(), cut(bytes, [1])))).toBe(text);
  });

  const faults = {
    'unknown type': 'BLOCK_TYPE',
    'lengths differ': 'STORED_LENGTH',
    'too many codes': 'CODE_COUNT',
    'code lengths': 'CODE_LENGTHS',
    'no end code': 'END_CODE',
    'invalid code': 'CODE',
    'before the start': 'DISTANCE',
  };
  const sound = { [A]: 1, [END]: 2, 257: 2 };
  it.each([
    ['block type 3', '111', 'unknown type', 0],
    ['stored lengths that differ', `10000000${bits(1, 16)}${bits(1, 16)}`, 'lengths differ', 0],
    ['31 distance codes', dynamicBlock(sound, { 0: 1, 30: 1 }, [END]), 'too many codes', 0],
    ['32 distance codes', dynamicBlock(sound, { 0: 1, 31: 1 }, [END]), 'too many codes', 0],
    ['287 literal codes', dynamicBlock({ [END]: 1, 286: 1 }, {}, [END]), 'too many codes', 0],
    ['symbol 286', fixedBlock([A, 286, END]), 'invalid code', 1],
    ['symbol 287', fixedBlock([A, A, 287, END]), 'invalid code', 2],
    ['distance symbol 30', fixedBlock([A, [257, 0, 30, 0], END]), 'invalid code', 1],
    ['no end code', dynamicBlock({ [A]: 1, 98: 1 }, {}, [A]), 'no end code', 0],
    ['incomplete literals', dynamicBlock({ [A]: 1, [END]: 2 }, {}, [END]), 'code lengths', 0],
    ['too many short literals', dynamicBlock({ ...sound, 98: 2 }, {}, [END]), 'code lengths', 0],
    ['one distance code of two bits', dynamicBlock(sound, { 0: 2 }, [END]), 'code lengths', 0],
    [
      'the unused one-bit distance',
      dynamicBlock(sound, { 0: 1 }, [A, [257, 0, 1, 0]]),
      'invalid code',
      138,
    ],
    [
      'a match with no distance code',
      dynamicBlock(sound, {}, [A, [257, 0, 0, 0]]),
      'invalid code',
      138,
    ],
    ['an incomplete code of lengths', header(0, 0, 0, 1), 'code lengths', 0],
    ['an empty code of lengths', header(0, 0, 0, 0) + '0'.repeat(258), 'no end code', 0],
    ['a repeat of no length', `${header(1, 0, 0, 1)}100`, 'code lengths', 0],
    ['a repeat past the last length', header(0, 0, 1, 1) + '1'.repeat(16), 'code lengths', 0],
    ['a match before the start', fixedBlock([A, [257, 0, 1, 0], END]), 'before the start', 1],
    [
      'the farthest match at the start',
      fixedBlock([[257, 0, 29, 8191], END]),
      'before the start',
      0,
    ],
  ])('refuses %s, as zlib does', async (_, block, message, offset) => {
    const fault = {
      code: 'INVALID_DATA',
      offset,
      message: expect.stringContaining(message),
      cause: { fault: faults[message] },
    };
    expect(() => inflateRawSync(padded(toBytes(block)))).toThrow(/invalid|too many/);
    for (const bytes of [toBytes(block), padded(toBytes(block))]) {
      expect(catchCodecError(() => decode(bytes, { allowTruncated: true }))).toMatchObject(fault);
      await expect(throughStream(decodeStream(), cut(bytes, [1]))).rejects.toMatchObject(fault);
    }
  });
});

describe('against the model', () => {
  /** A complete code for `count` symbols, half of whose splits make the deepest leaf deeper. */
  function randomCode(count, random) {
    const lengths = [1, 1];
    while (lengths.length < count) {
      const at = random(2) ? lengths.length - 1 : random(lengths.length);
      if (lengths[at] < 15) lengths.push(++lengths[at]);
    }
    return Array.from({ length: count }, () => lengths.splice(random(lengths.length), 1)[0]);
  }

  it.each([1, 2, 3, 4, 5, 6])('reads every symbol in codes of up to 15 bits, seed %i', (seed) => {
    const random = seededRandom(seed);
    const match = () => [257 + random(29), random(32), random(30), random(8192)];
    const tokens = [
      ...randomBytes(300, seed),
      ...Array(128).fill([285, 0, 15, 40]),
      ...Array.from({ length: 2000 }, () => (random(2) ? random(256) : match())),
      END,
    ];
    const bytes = toBytes(dynamicBlock(randomCode(286, random), randomCode(30, random), tokens));
    expect(sameBytes(inflate(bytes), inflateRawSync(bytes))).toBe(true);
    expect(sameBytes(decode(bytes), inflate(bytes))).toBe(true);
  });

  it('reads what zlib writes of any bytes', () => {
    const repetitive = fc.array(fc.tuple(fc.uint8Array({ maxLength: 40 }), fc.nat(20)));
    fc.assert(
      fc.property(repetitive, fc.nat(9), (parts, level) => {
        const data = concatBytes(parts.flatMap(([part, count]) => Array(count).fill(part)));
        const bytes = deflateRawSync(data, { level });
        return sameBytes(decode(bytes), data) && sameBytes(inflate(bytes), data);
      }),
      { seed: 1 },
    );
  });
});

describe('what zlib writes', () => {
  const periods = Array.from({ length: 40 }, (_, i) => Array(30).fill(randomBytes(i + 1, i + 1)));
  const data = concatBytes([
    proseBytes(200_000),
    randomBytes(70_000),
    ...periods.flat(),
    new Uint8Array(70_000),
    fibonacciBytes(30_000),
  ]);
  async function expectRead(bytes, expected = data) {
    expect(sameBytes(decode(bytes), expected)).toBe(true);
    const chunks = cut(bytes, [1, 2, 3, 700, 17, 5000, 1, 70_000]);
    expect(sameBytes(await throughStream(decodeStream(), chunks), expected)).toBe(true);
  }

  it.each([
    ...[0, 1, 2, 3, 4, 5, 6, 7, 8, 9].map((level) => ({ level })),
    ...[1, 2, 3, 4].map((strategy) => ({ strategy })),
    ...[9, 10, 11, 12, 13, 14].map((windowBits) => ({ windowBits })),
    ...[1, 9].map((memLevel) => ({ memLevel })),
  ])('is read with %j', (options) => expectRead(deflateRawSync(data, options)));

  it.each(['Z_PARTIAL_FLUSH', 'Z_SYNC_FLUSH', 'Z_FULL_FLUSH', 'Z_BLOCK'])(
    'is read with %s',
    async (mode) => {
      const stream = createDeflateRaw({ flush: constants[mode] });
      const pieces = [];
      stream.on('data', (piece) => pieces.push(piece));
      for (const chunk of cut(data, [1, 50, 9000])) stream.write(chunk);
      await once(stream.end(), 'end');
      await expectRead(concatBytes(pieces));
    },
  );

  it('is read with matches of the greatest distance, as the window moves', async () => {
    const start = randomBytes(32_768);
    const bytes = toBytes(fixedBlock([...start, ...Array(2200).fill([285, 0, 29, 8191]), END]));
    await expectRead(bytes, concatBytes(Array(19).fill(start)).subarray(0, 32_768 + 2200 * 258));
  });

  it('is given up to any cut, exactly as far as zlib gives it', () => {
    for (const options of [{ level: 0 }, { level: 6 }, { strategy: constants.Z_FIXED }]) {
      const bytes = deflateRawSync(proseBytes(600), options);
      for (let length = 0; length < bytes.length; length++) {
        const part = bytes.subarray(0, length);
        const fault = { code: 'TRUNCATED', offset: length, option: 'allowTruncated' };
        expect(catchCodecError(() => decode(part))).toMatchObject(fault);
        const { data: given, bytesRead } = decodePrefix(part, { allowTruncated: true });
        const expected = inflateRawSync(part, { finishFlush: constants.Z_SYNC_FLUSH });
        expect([fromUtf8(given), bytesRead]).toEqual([expected.toString(), length]);
      }
    }
  });
});
