/** What holds for every codec of bytes in the package. */
import { readFileSync } from 'node:fs';
import {
  catchCodecError,
  cut,
  proseBytes,
  randomBytes,
  repeatedByte,
  sameBytes,
  seededRandom,
  typicalFiles,
  throughStream,
  utf8,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyText } from './codes/codes.model.js';
import * as huffman from './index.js';

const { CodecError, extended, fgk, shannonFano, vitter } = huffman;
const CODECS = Object.entries({
  static: huffman,
  'shannon-fano': shannonFano,
  extended,
  fgk,
  vitter,
});
const golden = (name) => readFileSync(new URL(`../golden/${name}`, import.meta.url));
/** Long enough for several kinds of block, and for the adaptive codecs to halve their weights. */
const goldenInput = () =>
  Buffer.concat([
    ...new Array(8).fill(golden('sample.txt')),
    repeatedByte(63_800),
    golden('sample.txt'),
  ]);

describe.each(CODECS)('%s', (name, { encode, decode }) => {
  const text = randomBytes(200, 1, 6);
  const encoded = encode(text);

  it.each([
    ['nothing', new Uint8Array(0)],
    ['one byte', Uint8Array.of(0)],
    ['one distinct byte', repeatedByte(70_001)],
    ['every byte', randomBytes(20_000)],
    ['prose', proseBytes(70_001)],
  ])('round-trips %s, in views that it leaves alone', (_, bytes) => {
    const inView = (inner) => Buffer.concat([utf8('<'), inner, utf8('>')]).subarray(1, -1);
    const input = inView(bytes);
    const output = decode(inView(encode(input)));
    expect([sameBytes(output, bytes), sameBytes(input, bytes)]).toEqual([true, true]);
    expect([output.constructor, output.buffer.byteLength]).toEqual([Uint8Array, bytes.length]);
  });

  it('round-trips any bytes', () => {
    fc.assert(
      fc.property(anyText, (bytes) => sameBytes(decode(encode(bytes)), bytes)),
      { numRuns: 40 },
    );
  });

  it('shrinks and restores typical files', () => {
    for (const [, file] of typicalFiles()) {
      const bytes = file.subarray(0, name === 'static' ? undefined : 100_000);
      const packed = encode(bytes);
      expect(packed.length).toBeLessThan(0.7 * bytes.length);
      expect(sameBytes(decode(packed), bytes)).toBe(true);
    }
  });

  it('reads its golden file', () => {
    expect(sameBytes(decode(golden(`${name}.bin`)), goldenInput())).toBe(true);
  });

  it('refuses input that is cut anywhere, goes on, or has another version', () => {
    const codeOf = (bytes) => catchCodecError(() => decode(bytes)).code;
    for (let end = 0; end < encoded.length; end++)
      expect(codeOf(encoded.subarray(0, end))).toBe('TRUNCATED');
    expect(codeOf(Uint8Array.of(...encoded, 0))).toBe('TRAILING_DATA');
    expect(codeOf(encoded.with(0, 2))).toBe('UNSUPPORTED_VERSION');
  });

  it('stops at maxOutputLength', () => {
    expect(decode(encoded, { maxOutputLength: 200 })).toEqual(text);
    expect(catchCodecError(() => decode(encoded, { maxOutputLength: 199 }))).toMatchObject({
      code: 'OUTPUT_LIMIT',
      option: 'maxOutputLength',
    });
  });

  it('refuses wrong arguments', () => {
    for (const action of [() => encode([1]), () => decode([1, 1]), () => decode(encoded, null)]) {
      expect(catchCodecError(action).code).toBe('INVALID_ARGUMENT');
    }
  });

  it('gives bytes or a CodecError for damaged input', () => {
    const random = seededRandom(1);
    for (const valid of [encoded, encode(randomBytes(2500, 2, 11))]) {
      for (let trial = 0; trial < 300; trial++) {
        const damaged = valid.with(random(random(valid.length) + 1), random(256));
        try {
          decode(damaged);
        } catch (error) {
          expect(error).toBeInstanceOf(CodecError);
        }
      }
    }
  });
});

describe.each(CODECS.filter(([, codec]) => codec.encodeStream))('%s as a stream', (_, codec) => {
  it.each([
    ['nothing', new Uint8Array(0), [1]],
    ['single bytes', proseBytes(300), [0, 1]],
    ['uneven chunks', proseBytes(150_000), [1, 40_000, 7, 999]],
    ['whole blocks', proseBytes(262_144), [131_072]],
  ])('gives the one-call bytes for %s', async (_, bytes, sizes) => {
    const encoded = await throughStream(codec.encodeStream(), cut(bytes, sizes));
    expect(sameBytes(encoded, codec.encode(bytes))).toBe(true);
    expect(sameBytes(await throughStream(codec.decodeStream(), cut(encoded, sizes)), bytes)).toBe(
      true,
    );
  });

  const encoded = codec.encode(proseBytes(300));
  it.each([
    ['no input', [], 'TRUNCATED', 0],
    ['cut-off input', [encoded.subarray(0, -1)], 'TRUNCATED', encoded.length - 1],
    ['a chunk after the end', [encoded, Uint8Array.of(0)], 'TRAILING_DATA', encoded.length],
    ['another version', [Uint8Array.of(9)], 'UNSUPPORTED_VERSION', 0],
    ['text', ['a'], 'INVALID_ARGUMENT', undefined],
  ])('refuses %s', async (_, chunks, code, offset) => {
    await expect(throughStream(codec.decodeStream(), chunks)).rejects.toMatchObject({
      code,
      offset,
    });
  });
});
