import { catchCodecError, cut, fromHex, hasTool } from '@dopql/internal/testing';
import { proseBytes, randomBytes, repeatedByte } from '@dopql/internal/testing';
import { runTool, sameBytes, throughStream, typicalFiles, utf8 } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { unixCompress } from '../index.js';
import { unmatchedBytes } from './lzw.model.js';

const { encode, decode, encodeStream, decodeStream } = unixCompress;
/** Fills the largest table, and then changes twice. */
const MIXED = Buffer.concat([proseBytes(350_000), randomBytes(20_000), randomBytes(30_000, 2, 4)]);
const compress = (bytes, ...flags) => runTool('compress', ['-f', ...flags], bytes);

describe('unixCompress', () => {
  it.each([
    ['nothing', '1f9d90', ''],
    ['padding after a clear code', '1f 9d 90 41 00 02 00 00 00 00 00 00 42 00', 'AB'],
    ['256 as a phrase outside block mode', '1f9d10 41 00 02', 'AAA'],
    ['a zero byte of padding', '1f9d90 61c48c2153c6cc1934 00', 'abcdefgh'],
    ['the reserved flag 0x20', '1f9db0 61c48c2153c6cc1934 00', 'abcdefgh'],
    ['both reserved flags, outside block mode', '1f9d70 41 00 02', 'AAA'],
    ['a cut code with allowTruncated', '1f9d90 61c48c2153c6cc1934 69', 'abcdefgh', true],
    ['a cut header with allowTruncated', '1f9d', '', true],
  ])('reads %s, in one call and as a stream', async (_, hex, text, allowTruncated) => {
    expect(decode(fromHex(hex), { allowTruncated })).toEqual(utf8(text));
    const streamed = await throughStream(decodeStream({ allowTruncated }), cut(fromHex(hex), [1]));
    expect(streamed).toEqual(utf8(text));
  });

  it.skipIf(!hasTool('bsdtar') || !hasTool('gzip'))(
    "reads bsdtar's padded archives as gzip does",
    async () => {
      for (let count = 1; count <= 24; count++) {
        // An mtree listing stands in for files, and gives the same archive on every run.
        const entries = Array.from(
          { length: count * count },
          (_, i) => `d${i} type=dir time=${i}\n`,
        );
        const archive = runTool('bsdtar', ['-cZf', '-', '@-'], `#mtree\n${entries.join('')}`);
        const theirs = runTool('gzip', ['-d'], archive);
        expect(archive.length % 10_240).toBe(0);
        expect(sameBytes(decode(archive), theirs)).toBe(true);
        expect(sameBytes(await throughStream(decodeStream(), cut(archive, [999])), theirs)).toBe(
          true,
        );
      }
    },
  );

  it.each([
    ['gzip data', '1f8b08', 'NO_MAGIC', 0],
    ['no input', '', 'TRUNCATED', 0],
    ['a cut header', '1f9d', 'TRUNCATED', 2],
    ['17 bits', '1f9d91', 'INVALID_DATA', 2],
    ['8 bits', '1f9d88', 'INVALID_DATA', 2],
    ['a phrase as the first code', '1f9d90 0101', 'INVALID_DATA', 3],
    ['a code ahead of the table', '1f9d90 41 04 02', 'INVALID_DATA', 4],
    ['a byte that holds no code', '1f9d90 41', 'TRUNCATED', 4],
  ])('refuses %s, in one call and as a stream', async (_, hex, code, offset) => {
    expect(catchCodecError(() => decode(fromHex(hex)))).toMatchObject({ code, offset });
    const streamed = throughStream(decodeStream(), cut(fromHex(hex), [1]));
    await expect(streamed).rejects.toMatchObject({ code, offset });
  });

  it('clears a table that no longer fits the data', () => {
    const bytes = Buffer.concat([proseBytes(30_000), randomBytes(100_000, 1, 4)]);
    const size = (blockMode) => encode(bytes, { maxBits: 12, blockMode }).length;
    expect(size(true)).toBeLessThan(size(false) / 3);
  });

  it('gives up a table that was learned from noise', () => {
    const [noise, prose] = [randomBytes(8000), proseBytes(400_000)];
    const size = (bytes) => encode(bytes, { maxBits: 12 }).length;
    expect(size(Buffer.concat([noise, prose]))).toBeLessThan((size(noise) + size(prose)) * 1.1);
  });
});

describe.each([9, 10, 11, 12, 13, 14, 15, 16])('.Z with %i bits', (maxBits) => {
  const bytes = MIXED.subarray(maxBits < 15 ? 250_000 : 0);

  describe.each([true, false])('and block mode %s', (blockMode) => {
    const ours = encode(bytes, { maxBits, blockMode });

    it('round-trips', () => {
      expect(ours[2]).toBe(maxBits + (blockMode ? 0x80 : 0));
      expect(sameBytes(decode(ours), bytes)).toBe(true);
    });

    for (const tool of ['gzip', 'compress']) {
      it.skipIf(!hasTool(tool))(`is read by ${tool}`, () => {
        expect(sameBytes(runTool(tool, ['-d'], ours), bytes)).toBe(true);
      });
    }
  });

  // What compress writes with 9 bits, it cannot read itself.
  if (maxBits === 9) return;
  it.skipIf(!hasTool('compress'))('reads what compress writes', () => {
    expect(sameBytes(decode(compress(bytes, `-b${maxBits}`)), bytes)).toBe(true);
  });
});

describe.skipIf(!hasTool('compress'))('.Z beside compress', () => {
  it.each([1, 255, 256, 257, 768, 769, 40_000])('is the same file for %i codes', (count) => {
    const bytes = unmatchedBytes(count);
    expect(sameBytes(encode(bytes), compress(bytes))).toBe(true);
  });

  it('is as small on typical files, within 0.5%', () => {
    for (const [, bytes] of typicalFiles()) {
      expect(encode(bytes).length).toBeLessThan(compress(bytes).length * 1.005);
    }
  });
});

describe('.Z streams', () => {
  it.each([
    ['nothing', new Uint8Array(), [1], {}],
    ['a byte at a time', proseBytes(1500), [1], { maxBits: 9 }],
    ['padding across chunks', proseBytes(3000), [1, 2], { maxBits: 10, blockMode: false }],
    ['uneven chunks', MIXED, [1, 4099, 0, 70_001], {}],
    ['many clear codes', MIXED, [997], { maxBits: 10 }],
    ['one large chunk', MIXED, [MIXED.length], {}],
  ])('give the bytes of one call: %s', async (_, bytes, sizes, options) => {
    const whole = encode(bytes, options);
    expect(sameBytes(await throughStream(encodeStream(options), cut(bytes, sizes)), whole)).toBe(
      true,
    );
    expect(sameBytes(await throughStream(decodeStream(), cut(whole, sizes)), bytes)).toBe(true);
  });

  it('hand out a chunk that expands a thousandfold in small pieces', async () => {
    const lengths = [];
    const source = ReadableStream.from([encode(repeatedByte(3_000_000))]);
    for await (const piece of source.pipeThrough(decodeStream())) lengths.push(piece.length);
    expect(lengths.reduce((sum, length) => sum + length)).toBe(3_000_000);
    expect(Math.max(...lengths)).toBeLessThanOrEqual(2 ** 17);
  });

  describe.each([
    ['encodeStream', encodeStream, proseBytes(600), encode(proseBytes(600))],
    ['decodeStream', decodeStream, encode(proseBytes(600)), proseBytes(600)],
  ])('%s', (_, open, input, output) => {
    it('keeps to maxOutputLength exactly', async () => {
      const within = (maxOutputLength) =>
        throughStream(open({ maxOutputLength }), cut(input, [99]));
      expect(await within(output.length)).toEqual(output);
      await expect(within(output.length - 1)).rejects.toMatchObject({ code: 'OUTPUT_LIMIT' });
    });

    it('ends with the reason of its signal', async () => {
      const controller = new AbortController();
      const { readable } = open({ signal: controller.signal });
      controller.abort('enough');
      await expect(readable.getReader().read()).rejects.toBe('enough');
    });
  });

  it('fail on both sides where the input is cut off', async () => {
    const { readable, writable } = decodeStream();
    const sides = await Promise.allSettled([
      ReadableStream.from([fromHex('1f9d90 41')]).pipeTo(writable),
      readable.pipeTo(new WritableStream()),
    ]);
    expect(sides.map(({ reason }) => reason?.code)).toEqual(['TRUNCATED', 'TRUNCATED']);
  });

  it.each([encodeStream, decodeStream])('refuse a plain array', async (open) => {
    await expect(throughStream(open(), [[97]])).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  });
});
