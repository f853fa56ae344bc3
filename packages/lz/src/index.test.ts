import { readFileSync } from 'node:fs';
import { catchCodecError, fibonacciBytes, importPlain, proseBytes } from '@dopql/internal/testing';
import { randomBytes, repeatedByte, sameBytes, seededRandom } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { CodecError, gifLzw, lz77, lz78, lzw, pdfLzw, tiffLzw, unixCompress } from './index.js';

const OWN_FORMATS = { lz77, lz78, lzw };
const CODECS = { ...OWN_FORMATS, gifLzw, tiffLzw, pdfLzw, unixCompress };
const golden = (name) => readFileSync(new URL(`../golden/${name}`, import.meta.url));

describe.each(Object.entries(CODECS))('%s', (name, { encode, decode }) => {
  const sample = proseBytes(600);
  const encoded = encode(sample);

  it.each([
    ['nothing', new Uint8Array()],
    ['one zero', new Uint8Array(1)],
    ['prose', proseBytes(100_000)],
    ['noise', randomBytes(100_000)],
    ['one byte repeated', repeatedByte(300_000)],
    ['a Fibonacci string', fibonacciBytes(300_000)],
  ])('round-trips %s, in views with an offset', (_, bytes) => {
    const view = (content) => Buffer.concat([Buffer.of(7), content, Buffer.of(7)]).subarray(1, -1);
    const input = view(bytes);
    const output = decode(view(encode(input)));
    expect(sameBytes(output, bytes) && sameBytes(input, bytes)).toBe(true);
    expect(output.buffer.byteLength).toBe(bytes.length);
  });

  it('keeps to maxOutputLength exactly', () => {
    expect(decode(encoded, { maxOutputLength: 600 })).toEqual(sample);
    const error = catchCodecError(() => decode(encoded, { maxOutputLength: 599 }));
    expect(error).toMatchObject({ code: 'OUTPUT_LIMIT', option: 'maxOutputLength' });
  });

  it('refuses arguments of the wrong type', () => {
    const actions = [() => encode([1]), () => decode([1]), () => decode(encoded, null)];
    if (name !== 'tiffLzw') actions.push(() => encode(sample, null));
    for (const action of actions) expect(catchCodecError(action).code).toBe('INVALID_ARGUMENT');
  });

  it('answers damage with bytes or a CodecError, and works afterwards', () => {
    const random = seededRandom(1);
    for (let round = 0; round < 500; round++) {
      const damaged = encoded.slice();
      damaged[random(round % 2 ? 8 : damaged.length)] = random(256);
      try {
        decode(damaged);
      } catch (error) {
        expect(error).toBeInstanceOf(CodecError);
      }
    }
    expect(decode(encoded)).toEqual(sample);
  });

  if (name === 'unixCompress') return;
  it('notices a cut anywhere, and a byte too many', () => {
    for (let length = 0; length < encoded.length; length++) {
      expect(catchCodecError(() => decode(encoded.subarray(0, length))).code).toBe('TRUNCATED');
    }
    const error = catchCodecError(() => decode(Uint8Array.of(...encoded, 1)));
    expect(error).toMatchObject({ code: 'TRAILING_DATA', offset: encoded.length });
  });
});

describe.each([
  ['gifLzw', gifLzw, {}],
  ['gifLzw in sub-blocks', gifLzw, { subBlocks: true }],
  ['tiffLzw', tiffLzw, {}],
  ['tiffLzw of a known length', tiffLzw, { outputLength: 600 }],
  ['pdfLzw', pdfLzw, {}],
  ['unixCompress', unixCompress, {}],
])('%s with allowTruncated', (_, { encode, decode }, options) => {
  const sample = proseBytes(600);
  const encoded = encode(sample, options);
  const lenient = { ...options, allowTruncated: true };

  it('gives ever more of the data, wherever the input is cut', () => {
    const lengths = Array.from({ length: encoded.length + 1 }, (_, length) => {
      const data = decode(encoded.subarray(0, length), lenient);
      expect(sameBytes(data, sample.subarray(0, data.length))).toBe(true);
      return data.length;
    });
    expect(lengths).toEqual(lengths.toSorted((a, b) => a - b));
    expect(new Set(lengths).size).toBeGreaterThan(encoded.length * 0.8);
    expect(lengths.at(-1)).toBe(600);
  });

  it('is named by the error without it', () => {
    const error = catchCodecError(() => decode(encoded.subarray(0, 4), options));
    expect(error).toMatchObject({ code: 'TRUNCATED', option: 'allowTruncated', offset: 4 });
  });

  it('still refuses damage, and a value that is no boolean', () => {
    expect(catchCodecError(() => decode(encoded.slice().fill(255, 9, 13), lenient)).code).toBe(
      'INVALID_DATA',
    );
    const error = catchCodecError(() => decode(encoded, { ...options, allowTruncated: 1 }));
    expect(error).toMatchObject({ code: 'INVALID_ARGUMENT', option: 'allowTruncated' });
  });
});

describe.each(Object.entries(OWN_FORMATS))('the format of %s', (name, { decode }) => {
  it('opens its golden file', () => {
    expect(sameBytes(decode(golden(`${name}.bin`)), golden('sample.txt'))).toBe(true);
  });

  it('refuses another version', () => {
    const later = golden(`${name}.bin`).fill(2, 0, 1);
    expect(catchCodecError(() => decode(later)).code).toBe('UNSUPPORTED_VERSION');
  });
});

it('gives the same bytes without WebAssembly', async () => {
  const plain = await importPlain(() => import('./index.js'));
  const bytes = Buffer.concat([proseBytes(350_000), randomBytes(20_000), repeatedByte(20_000)]);
  for (const name of ['unixCompress', 'tiffLzw']) {
    const encoded = CODECS[name].encode(bytes);
    expect(sameBytes(plain[name].encode(bytes), encoded)).toBe(true);
    expect(sameBytes(plain[name].decode(encoded), bytes)).toBe(true);
  }
});
