import { constants as zlib, inflateRawSync, unzipSync } from 'node:zlib';
import { fromUtf8, proseBytes, randomBytes, sameBytes, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  formats,
  hex,
  join,
  outcome,
  pako1,
  pako2,
  samples,
  trace,
} from '@dopql/pako-core/testing';
import pako from './index.js';

const { Z_SYNC_FLUSH, Z_FULL_FLUSH } = pako;
const readSoFar = (bytes, { raw }) =>
  (raw ? inflateRawSync : unzipSync)(bytes, { finishFlush: zlib.Z_SYNC_FLUSH });

describe('the functions', () => {
  it('write what both versions of pako read', () => {
    const calls = fc.constantFrom('deflate', 'deflateRaw', 'gzip');
    const levels = fc.integer({ min: -1, max: 9 });
    fc.assert(
      fc.property(samples, calls, levels, (bytes, call, level) => {
        const packed = pako[call](bytes, { level });
        expect(packed.buffer.byteLength).toBe(packed.length);
        for (const { inflate, inflateRaw } of [pako1, pako2]) {
          const read = call === 'deflateRaw' ? inflateRaw : inflate;
          expect(sameBytes(read(packed), bytes)).toBe(true);
        }
      }),
    );
  });

  // Input this short has one sensible encoding, so the bytes can be compared.
  it.each([
    undefined,
    null,
    ...[0, 1, 9, '9', 10, -2].map((level) => ({ level })),
    ...[0, 7, 8, 9, 12, 15, 16, 24, 25, 31, 32, -8, -9, -15, -16].map((windowBits) => ({
      windowBits,
    })),
    ...[0, 1, 9, 10].map((memLevel) => ({ memLevel })),
    { strategy: 1 },
    { strategy: 5 },
    { method: 7 },
    { raw: true, gzip: true },
    { raw: true, windowBits: 31 },
    { gzip: true, windowBits: 31 },
    { gzip: true, windowBits: -15 },
    ...[0, 1, 9].map((level) => ({ gzip: true, level })),
    { level: 5 },
    { gzip: true, dictionary: 'a' },
    { dictionary: '' },
    { dictionary: 'é' },
    { header: { name: 'ignored' } },
    { gzip: true, header: {} },
    { gzip: true, header: { time: 1.5e12, name: '' } },
    { gzip: true, header: { name: 'cut\0here', comment: 'a\u0100b' } },
    {
      gzip: true,
      header: { text: true, time: 5, os: 7, extra: [1, 2], name: 'é€', comment: 'c', hcrc: true },
    },
  ])('treat the options %j as pako 2 does', (options) => {
    const program = (library) => library.deflate('hi', structuredClone(options));
    expect(outcome(program, pako)).toEqual(outcome(program, pako2));
  });

  it('take undefined for the default, and leave the options unchanged', () => {
    const options = Object.freeze({ level: undefined, windowBits: undefined });
    expect(pako.gzip('hi', options)).toEqual(pako2.gzip('hi'));
  });

  it('refuse an extra field that the header cannot hold', () => {
    const header = { extra: new Uint8Array(65_536) };
    expect(outcome(() => pako.gzip('hi', { header }))).toEqual({ error: 'stream error' });
  });

  it.each([false, true])('use a dictionary, with raw: %s', (raw) => {
    const dictionary = randomBytes(1000);
    const packed = pako.deflate(dictionary, { raw, dictionary });
    expect(packed.length).toBeLessThan(50);
    expect(pako2.inflate(packed, { raw, dictionary })).toEqual(dictionary);
  });

  it.each([9, -9, 25])('do not match beyond the window of windowBits: %i', (windowBits) => {
    const twice = join(randomBytes(600), randomBytes(600));
    expect(pako.deflate(twice).length).toBeLessThan(700);
    expect(pako.deflate(twice, { windowBits }).length).toBeGreaterThan(1200);
  });
});

describe('Deflate', () => {
  it('gives all of the input at each flush, and one valid stream in the end', () => {
    const pushes = fc.array(fc.tuple(samples, fc.constantFrom(false, 0, 1, 2, 3, 5)), {
      maxLength: 5,
    });
    fc.assert(
      fc.property(pushes, formats, (pushes, format) => {
        const deflator = new pako.Deflate({ ...format, chunkSize: 100 });
        let input = join();
        for (const [bytes, mode] of pushes) {
          input = join(input, bytes);
          expect(deflator.push(bytes, mode)).toBe(true);
          if (mode)
            expect(sameBytes(readSoFar(join(...deflator.chunks), format), input)).toBe(true);
        }
        deflator.push([], true);
        expect(sameBytes(pako2.inflate(deflator.result, { raw: format.raw }), input)).toBe(true);
        expect(deflator.strm).toMatchObject({
          total_in: input.length,
          total_out: deflator.result.length,
        });
      }),
      { numRuns: 50 },
    );
  });

  it.each([
    [pako2, [['h'], [''], ['i', true], ['late']]],
    [
      pako2,
      [
        ['hi', Z_SYNC_FLUSH],
        ['', 4],
      ],
    ],
    [pako1, [['hi', pako.Z_TREES], ['late']]],
    [pako1, [['hi', -1]]],
  ])('calls its handlers as pako does, case %$', (theirs, pushes) => {
    const program = (library) => trace(new library.Deflate(), pushes);
    expect(outcome(program, pako)).toEqual(outcome(program, theirs));
  });

  it('gives chunks of chunkSize, each in a buffer of its own', () => {
    const deflator = new pako.Deflate({ level: 0, raw: true });
    const sizes = [];
    deflator.onData = (chunk) => sizes.push(chunk.buffer.byteLength);
    deflator.push(proseBytes(40_000), true);
    expect(sizes).toEqual([16_384, 16_384, 40_005 - 32_768]);
  });

  it.each([false, true])(
    'has the checksum in strm.adler, as has Inflate, with gzip: %s',
    (gzip) => {
      const program = ({ Deflate, Inflate }) => {
        const [deflator, inflator] = [new Deflate({ gzip }), new Inflate()];
        deflator.push('hi', true);
        inflator.push(deflator.result);
        return [deflator.strm.adler >>> 0, inflator.strm.adler >>> 0];
      };
      expect(program(pako)).toEqual(program(pako2));
    },
  );

  it('can be read from a full flush on', () => {
    const text = proseBytes(2000);
    const deflator = new pako.Deflate({ raw: true });
    deflator.push(text, Z_FULL_FLUSH);
    deflator.chunks = [];
    deflator.push(text, true);
    expect(sameBytes(inflateRawSync(deflator.result), text)).toBe(true);
  });

  it('has each message in result after a sync flush, as pako 1 has', () => {
    const deflator = new pako.Deflate({ raw: true });
    const inflator = new pako1.Inflate({ raw: true });
    for (const message of ['to be', 'or not', 'to be']) {
      deflator.push(utf8(message), Z_SYNC_FLUSH);
      expect(hex(deflator.result)).toMatch(/0000ffff$/);
      inflator.push(deflator.result, Z_SYNC_FLUSH);
      expect(fromUtf8(inflator.result)).toBe(message);
      expect(deflator.chunks).toEqual([]);
    }
  });
});
