import {
  catchCodecError,
  cut,
  fromHex,
  giflibDecode,
  gifsicleRewrite,
  hasTool,
  imageMagickDecode,
  proseBytes,
  randomBytes,
  sameBytes,
} from '@dopql/internal/testing';
import { GifReader, GifWriter } from 'omggif';
import { describe, expect, it } from 'vitest';
import { gifLzw } from '../index.js';
import { naiveCodes, packFields, unmatchedBytes, withWidths } from './lzw.model.js';

const WIDTH = 200;

/** A GIF file by omggif in which colour i has the red value i, and where its image data starts. */
function omggifWrite(pixels, minCodeSize) {
  const palette = Array.from({ length: 1 << minCodeSize }, (_, index) => index << 16);
  const [buffer, height] = [new Uint8Array(pixels.length * 2 + 1024), pixels.length / WIDTH];
  const writer = new GifWriter(buffer, WIDTH, height, { palette });
  writer.addFrame(0, 0, WIDTH, height, pixels);
  const file = buffer.slice(0, writer.end());
  return { file, start: new GifReader(file).frameInfo(0).data_offset };
}

function omggifRead(file, length) {
  const rgba = new Uint8Array(length * 4);
  new GifReader(file).decodeAndBlitFrameRGBA(0, rgba);
  return new Uint8Array(length).map((_, index) => rgba[index * 4]);
}

describe.each([2, 3, 5, 7, 8])('gifLzw beside omggif, with %i bits', (minCodeSize) => {
  const mixed = Buffer.concat([proseBytes(40_000), new Uint8Array(4000), randomBytes(16_000)]);
  const pixels = mixed.map((byte) => byte % (1 << minCodeSize));
  const { file, start } = omggifWrite(pixels, minCodeSize);

  it('reads what it writes, up to the trailer', () => {
    const { data, bytesRead } = gifLzw.decodePrefix(file.subarray(start), { subBlocks: true });
    expect(sameBytes(data, pixels)).toBe(true);
    expect(start + bytesRead).toBe(file.length - 1);
  });

  it.each([false, true])('is read by it, with deferClear %s', (deferClear) => {
    const data = gifLzw.encode(pixels, { minCodeSize, subBlocks: true, deferClear });
    const ours = Buffer.concat([file.subarray(0, start), data, fromHex('3b')]);
    expect(sameBytes(omggifRead(ours, pixels.length), pixels)).toBe(true);
  });
});

describe.each([
  ['giflib', 'giftext', giflibDecode],
  ['ImageMagick', 'convert', imageMagickDecode],
])('gifLzw beside %s', (_, tool, read) => {
  it
    .skipIf(!hasTool(tool))
    .each([
      ['two bits', randomBytes(16_000, 1, 4), { minCodeSize: 2 }],
      ['noise', randomBytes(16_000), {}],
      ['a full table that is kept', randomBytes(16_000, 1, 32), { deferClear: true }],
      ...[255, 3838, 3839, 3840].map((count) => [`${count} codes`, unmatchedBytes(count), {}]),
    ])('is read by it: %s', (_, pixels, options) => {
    const data = gifLzw.encode(pixels, { ...options, subBlocks: true });
    expect(sameBytes(read(data, pixels.length), pixels)).toBe(true);
  });
});

it.skipIf(!hasTool('gifsicle'))('gifLzw reads what gifsicle writes', () => {
  const pixels = Buffer.concat([randomBytes(5000), proseBytes(40_000)]);
  const ours = gifLzw.encode(pixels, { subBlocks: true });
  const theirs = gifsicleRewrite(ours, pixels.length);
  expect(sameBytes(theirs, ours)).toBe(false);
  expect(sameBytes(gifLzw.decode(theirs, { subBlocks: true }), pixels)).toBe(true);
});

describe.each([
  [1, 'giftext', giflibDecode],
  [9, 'convert', imageMagickDecode],
  [10, 'convert', imageMagickDecode],
  [11, 'convert', imageMagickDecode],
])('a minimum code size of %i', (minCodeSize, tool, read) => {
  const pixels = randomBytes(5000, 1, minCodeSize === 1 ? 2 : 200);
  const clear = 1 << minCodeSize;
  const fields = [...naiveCodes(pixels, clear + 2, 4096), clear + 1].map((code, count) => [
    code,
    Math.min((clear + 1 + count).toString(2).length, 12),
  ]);
  const codes = packFields([[clear, minCodeSize + 1], ...fields], false);
  const blocks = cut(codes, [255]).flatMap((block) => [block.length, ...block]);
  const data = Uint8Array.of(minCodeSize, ...blocks, 0);

  it('is read through every width, bare and in sub-blocks', () => {
    expect(sameBytes(gifLzw.decode(codes, { minCodeSize }), pixels)).toBe(true);
    expect(sameBytes(gifLzw.decode(data, { subBlocks: true }), pixels)).toBe(true);
  });

  it.skipIf(!hasTool(tool))(`means the same to ${tool}`, () => {
    expect(sameBytes(read(data, pixels.length), pixels)).toBe(true);
  });

  it('is never written', () => {
    expect(catchCodecError(() => gifLzw.encode(pixels, { minCodeSize })).option).toBe(
      'minCodeSize',
    );
  });
});

describe('gifLzw', () => {
  it.each([
    ['a code size of 11', '0b 06 005800071080 00', '05 07'],
    ['a code size of 1', '01 01 36 00', '01'],
    ['no terminator', '08 05 000b1c0808', '05 07'],
    ['a cut after the last pixel', '08 05 000b1c08', '05 07'],
  ])('reads a known length with %s', (_, hex, pixels) => {
    const options = { subBlocks: true, outputLength: fromHex(pixels).length };
    expect(gifLzw.decode(fromHex(hex), options)).toEqual(fromHex(pixels));
    expect(gifLzw.decodePrefix(fromHex(hex), options).bytesRead).toBe(fromHex(hex).length);
  });

  it('writes bare codes unless asked for sub-blocks', () => {
    // Clear, 1, 6 (1 1) and 1 in 3 bits each, then the end in 4.
    const pixels = Uint8Array.of(1, 1, 1, 1);
    expect(gifLzw.encode(pixels, { minCodeSize: 2 })).toEqual(fromHex('8c 53'));
    expect(gifLzw.decode(fromHex('8c 53'), { minCodeSize: 2 })).toEqual(pixels);
    expect(gifLzw.encode(pixels, { minCodeSize: 2, subBlocks: true })).toEqual(
      fromHex('02 02 8c53 00'),
    );
  });

  it('reads the codes 4093 to 4095 of a full table, and goes on without a clear code', () => {
    const filling = unmatchedBytes(3839);
    const pair = (code) => [...filling.subarray(code - 258, code - 256)];
    const late = [4093, 4094, 4095, 258, 4095];
    const codes = packFields(withWidths([256, ...filling, ...late, 257], 0), false);
    expect(gifLzw.decode(codes).join()).toBe([...filling, ...late.flatMap(pair)].join());
  });

  it('keeps a full table only with deferClear', () => {
    const once = proseBytes(15_000);
    const pixels = Buffer.concat([once, once.subarray(0, 5000)]);
    const kept = packFields(withWidths([256, ...naiveCodes(pixels, 258, 4096), 257], 0), false);
    expect(sameBytes(gifLzw.encode(pixels, { deferClear: true }), kept)).toBe(true);
    expect(gifLzw.encode(pixels).length).toBeGreaterThan(kept.length);
  });

  it.each([
    ['sub-blocks of one byte', '02 01 8c 01 53 00'],
    ['spare bytes after the end code', '02 03 8c53ff 01 ff 00'],
  ])('reads %s', (_, hex) => {
    expect(gifLzw.decode(fromHex(hex), { subBlocks: true })).toEqual(Uint8Array.of(1, 1, 1, 1));
  });

  it.each([
    ['a code size of 0', '00 00', 'INVALID_DATA', 0],
    ['a code size of 12', '0c 00', 'INVALID_DATA', 0],
    ['the pixel 300', '09 05 00b2544080 00', 'INVALID_DATA', 3],
    ['a cut sub-block', '02 02 8c', 'TRUNCATED', 3],
    ['no last sub-block', '02 02 8c53', 'TRUNCATED', 4],
    ['no end code', '02 01 8c 00', 'TRUNCATED', 4],
    ['an unknown code in a later sub-block', '02 01 24 01 0f 00', 'INVALID_DATA', 4],
    ['a trailer', '02 02 8c53 00 3b', 'TRAILING_DATA', 5],
  ])('refuses %s', (_, hex, code, offset) => {
    const error = catchCodecError(() => gifLzw.decode(fromHex(hex), { subBlocks: true }));
    expect(error).toMatchObject({ code, offset });
  });

  it('refuses a pixel beyond the code size', () => {
    const error = catchCodecError(() => gifLzw.encode(Uint8Array.of(3, 4), { minCodeSize: 2 }));
    expect(error).toMatchObject({ code: 'INVALID_ARGUMENT', offset: 1 });
  });
});
