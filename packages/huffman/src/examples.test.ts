import { CodecError } from '@dopql/huffman';
import {
  catchCodecError,
  fromHex,
  ghostscriptFilter,
  hasTool,
  randomBytes,
  runTool,
  utf8,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import hpack from 'hpack.js';
import { describe, expect, it } from 'vitest';
import { decodeString, encodeString } from '../examples/hpack.js';
import { readCoefficients } from '../examples/jpeg.js';

describe('HPACK strings', () => {
  /** What hpack.js writes, without the length in front. */
  function reference(bytes) {
    const encoder = hpack.encoder.create();
    encoder.encodeStr([...bytes], true);
    const framed = Buffer.concat(encoder.render());
    const start = framed[0] < 0xff ? 1 : framed.findIndex((byte) => byte < 0x80) + 1;
    return new Uint8Array(framed.subarray(start));
  }

  it('gives the example of RFC 7541', () => {
    const bytes = fromHex('f1e3c2e5f23a6ba0ab90f4ff');
    expect(encodeString('www.example.com')).toEqual(bytes);
    expect(decodeString(bytes)).toEqual(utf8('www.example.com'));
  });

  it('agrees with hpack.js', () => {
    const expectSame = (bytes) => {
      const expected = reference(bytes);
      expect(encodeString(bytes)).toEqual(expected);
      expect(decodeString(expected)).toEqual(bytes);
    };
    for (let byte = 0; byte < 256; byte++) expectSame(Uint8Array.of(byte));
    expectSame(randomBytes(3000));
    fc.assert(fc.property(fc.oneof(fc.string().map(utf8), fc.uint8Array()), expectSame));
  });

  it.each([
    ['a whole byte of padding', 'f1e3c2e5f23a6ba0ab90f4ffff', 'INVALID_PADDING'],
    ['a zero in the padding', 'f1e3c2e5f23a6ba0ab90f4fe', 'INVALID_PADDING'],
    ['EOS', 'ffffffff', 'INVALID_DATA'],
  ])('refuses %s', (_, hex, code) => {
    expect(catchCodecError(() => decodeString(fromHex(hex))).code).toBe(code);
  });
});

describe.skipIf(!hasTool('convert'))('JPEG coefficients', () => {
  const convert = (args, input) => new Uint8Array(runTool('convert', args.split(' '), input));
  const photo = (args) => convert(`rose: -quality 92 ${args} jpg:-`);

  /** One sample, by the definition of the inverse DCT. */
  function sampleAt({ blocks, quantization }, x, y) {
    const basis = (at, frequency) =>
      frequency === 0 ? Math.SQRT1_2 : Math.cos(((2 * (at % 8) + 1) * frequency * Math.PI) / 16);
    const sum = blocks[y >> 3][x >> 3].reduce(
      (total, value, i) => total + value * quantization[i] * basis(x, i & 7) * basis(y, i >> 3),
      0,
    );
    return Math.max(0, Math.min(255, 128 + sum / 4));
  }

  /** The largest difference from ImageMagick's pixels, in the first `compared` components. */
  function worstError(file, compared) {
    const { width, height, components } = readCoefficients(file);
    expect([width, height]).toEqual([70, 46]);
    const args = components.length === 1 ? 'jpg:- gray:-' : '-colorspace YCbCr jpg:- ycbcr:-';
    const pixels = convert(`-depth 8 ${args}`, file);
    let worst = 0;
    for (let at = 0; at < width * height; at++) {
      for (let i = 0; i < compared; i++) {
        const sample = sampleAt(components[i], at % width, Math.floor(at / width));
        worst = Math.max(worst, Math.abs(sample - pixels[components.length * at + i]));
      }
    }
    return worst;
  }

  it.each([
    ['grey', '-colorspace Gray', 1],
    [
      'colour, with the standard tables',
      '-sampling-factor 1x1 -define jpeg:optimize-coding=false',
      3,
    ],
    // Decoders differ in how they enlarge the colour components, so only the first is compared.
    ['subsampled colour, with its own tables', '-sampling-factor 2x2', 1],
  ])('give the pixels that ImageMagick decodes: %s', (_, args, compared) => {
    expect(worstError(photo(args), compared)).toBeLessThan(1.5);
  });

  it.skipIf(!hasTool('gs'))('give the pixels of a file with restart markers', () => {
    const parameters = { Columns: 70, Rows: 46, Colors: 1, Resync: 4 };
    const file = ghostscriptFilter(convert('rose: -depth 8 gray:-'), 'DCTEncode', parameters);
    expect(Buffer.from(file).includes(fromHex('ffd7'))).toBe(true);
    expect(worstError(file, 1)).toBeLessThan(1.5);
  });

  it('are refused for a cut-off or a progressive file', () => {
    expect(() => readCoefficients(photo('-strip').subarray(0, -100))).toThrow(CodecError);
    expect(() => readCoefficients(photo('-interlace JPEG'))).toThrow(/baseline/);
  });
});
