import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { concatBytes } from '@dopql/internal';
import { catchCodecError, cut, fromHex, testData, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createDecoder, decode, encode, readInfo } from '../index.js';
import { bits, file, frame, md5Of } from './writer.model.js';

const lists = ({ channels }) => channels.map((channel) => [...channel]);
const wave = (length, from = 0) =>
  Array.from({ length }, (_, i) => (900 * Math.sin((from + i) / 5)) | 0);
const join = (...parts) => concatBytes(parts.map((part) => Uint8Array.from(part)));

function inPieces(bytes, sizes, options) {
  const decoder = createDecoder(options);
  return [...cut(bytes, sizes).flatMap((chunk) => decoder.push(chunk)), ...decoder.finish()];
}
const firstChannel = (pieces) => pieces.flatMap(({ channels }) => [...channels[0]]);

const SAMPLES = wave(96);
const FRAMES = [0, 1, 2].map((number) =>
  frame([wave(32, 32 * number)], 16, { number, hows: [{ fixed: 2, slack: 2 }] }),
);
const COMPLETE = file(FRAMES, { length: 96, md5: md5Of([SAMPLES], 16) });
const OPEN_ENDED = file(FRAMES);
const FIRST_FRAME = 42;
const ID3V2 = [...utf8('ID3'), 4, 0, 0, 0, 0, 1, 2, ...new Uint8Array(130)];
const ID3V1 = utf8('TAG'.padEnd(128));

describe('valid frames', () => {
  it('gives the samples that RFC 9639 works out in appendix D.1', () => {
    const bytes = fromHex(
      '664c6143 80000022 10001000 00000f00 000f0ac4 42f00000 00013e84 b41807dc 69030758 6a3dad1a 2e0ffff8 69180000 bf0358fd 03128baa 9a',
    );
    expect(decode(bytes)).toEqual({
      sampleRate: 44100,
      bitsPerSample: 16,
      channels: [Int16Array.of(25588), Int16Array.of(10416)],
      tags: {},
      pictures: [],
    });
  });

  const how = fc
    .record({ partitionOrder: fc.nat(4), escape: fc.boolean(), slack: fc.nat(7) })
    .chain((coding) =>
      fc
        .oneof(
          fc.constant({}),
          fc.record({ fixed: fc.nat(4) }),
          fc.record({
            coefficients: fc.array(fc.integer({ min: -16384, max: 16383 }), {
              minLength: 1,
              maxLength: 32,
              size: 'max',
            }),
            shift: fc.integer({ min: 0, max: 15 }),
          }),
        )
        .map((predictor) => ({ ...coding, ...predictor })),
    );
  const audio = fc
    .tuple(fc.integer({ min: 4, max: 32 }), fc.nat(10), fc.constantFrom(1, 5, 16, 33, 64, 192))
    .chain(([depth, mode, length]) => {
      const channel = fc
        .tuple(fc.integer({ min: 0, max: depth }), fc.constantFrom(0, 0, 1, 3))
        .chain(([used, wasted]) => {
          const half = Math.floor(2 ** (used - 1 - wasted));
          const sample = fc
            .integer({ min: 0 - half, max: Math.max(0, half - 1) })
            .map((value) => value * 2 ** wasted);
          return fc.array(sample, { minLength: length, maxLength: length });
        });
      const count = { minLength: mode < 8 ? mode + 1 : 2, maxLength: mode < 8 ? mode + 1 : 2 };
      return fc.tuple(fc.constant([depth, mode]), fc.array(channel, count), fc.array(how, count));
    });

  it('reads every depth, layout and kind of subframe of a naive writer', () => {
    const property = fc.property(audio, ([[depth, mode], channels, hows]) => {
      const header = { depth, channelCount: channels.length, md5: md5Of(channels, depth) };
      const decoded = decode(file([frame(channels, depth, { mode, hows })], header));
      expect(lists(decoded)).toEqual(channels);
      expect(decoded.channels[0]).toBeInstanceOf(depth > 16 ? Int32Array : Int16Array);
    });
    fc.assert(property, { numRuns: 300, seed: 27 });
  });

  it.each([8, 9, 10])('predicts the 33-bit difference of mode %i exactly', (mode) => {
    const left = wave(200).map((value) => 2 ** 31 - 1000 + value);
    const channels = [left, left.map((value, i) => i - value)];
    // Products of 47 bits that nearly cancel.
    const coefficients = [16383, ...Array(15).fill(16383), ...Array(15).fill(-16383), 1];
    const bytes = file(
      [frame(channels, 32, { mode, hows: Array(2).fill({ coefficients, shift: 14 }) })],
      { depth: 32, channelCount: 2 },
    );
    // Any longer, and the writer has given up on predicting a channel.
    expect(bytes.length).toBeLessThan(1250);
    expect(lists(decode(bytes))).toEqual(channels);
  });

  it.each([true, false])('reads blocks of varying size, with the flag %s', (isVariable) => {
    const at = (start, length) =>
      frame([wave(length, start)], 16, { isVariable, number: 2 ** 31 - 200 + start });
    expect(lists(decode(file([at(0, 16), at(16, 50), at(66, 30)], { length: 96 })))).toEqual([
      SAMPLES,
    ]);
  });

  it('reads a file that starts at a later frame only if its header confirms that', () => {
    const rest = FRAMES.slice(1);
    expect(lists(decode(file(rest, { length: 64 })))).toEqual([SAMPLES.slice(32)]);
    expect(() => decode(file(rest))).toThrow('the first frame is missing');
  });

  it('reads a file with no frames', () => {
    expect(lists(decode(file([], { channelCount: 2, md5: md5Of([[]], 16) })))).toEqual([[], []]);
  });
});

describe('damage', () => {
  it('refuses every flipped bit from the length on, and every cut, with an offset', () => {
    const mutants = [];
    for (let at = 0; at < COMPLETE.length; at++) {
      mutants.push(COMPLETE.subarray(0, at));
      for (let bit = 0; at >= 22 && bit < 8; bit++)
        mutants.push(COMPLETE.with(at, COMPLETE[at] ^ (1 << bit)));
    }
    for (const mutant of mutants) {
      const { code, offset } = catchCodecError(() => decode(mutant, { maxOutputLength: Infinity }));
      expect(offset).toBeLessThanOrEqual(mutant.length);
      if (mutant.length < COMPLETE.length) expect(code).toBe('TRUNCATED');
    }
  });

  const raw = (text) => file([frame([wave(16)], 16, { hows: [{ raw: text }] })]);
  const fixedOrder0 = '00010000';
  it.each([
    ['a missing frame', file([FRAMES[0], FRAMES[2]]), 'INVALID_DATA', /missing or out of order/],
    ['a repeated frame', file([FRAMES[0], FRAMES[0]]), 'INVALID_DATA', /missing or out of order/],
    ['a length that is too small', file(FRAMES, { length: 64 }), 'LENGTH_MISMATCH', /64 samples/],
    [
      'a length that is too large',
      file(FRAMES, { length: 2 ** 28 }),
      'TRUNCATED',
      /96 of 268435456/,
    ],
    [
      'a length over the limit',
      file(FRAMES, { length: 2 ** 35 }),
      'OUTPUT_LIMIT',
      /maxOutputLength/,
    ],
    ['a wrong MD5', file(FRAMES, { md5: md5Of([[1]], 16) }), 'CRC_MISMATCH', /MD5/],
    [
      'a header for other audio',
      file(FRAMES, { channelCount: 2 }),
      'INVALID_DATA',
      /channels changes from 2 to 1/,
    ],
    ['a reserved subframe', raw('00000100'), 'INVALID_DATA', /frame is damaged/],
    ['all bits wasted', raw(`00000001${bits(1, 16)}`), 'INVALID_DATA', /frame is damaged/],
    [
      'a negative shift',
      raw(`01000000${bits(0, 16)}0000111110${bits(0, 10)}${'1'.repeat(15)}`),
      'INVALID_DATA',
      /frame is damaged/,
    ],
    [
      'a residual of 33 bits',
      raw(`${fixedOrder0}0100001111000001${bits(0, 30)}`),
      'INVALID_DATA',
      /frame is damaged/,
    ],
    [
      'a sample of 17 bits',
      raw(`${fixedOrder0}000000111110001${bits(32768, 17).repeat(16)}`),
      'INVALID_DATA',
      /too large/,
    ],
    [
      'endless zeros',
      join(raw(`${fixedOrder0}${bits(0, 10)}`).subarray(0, -2), new Uint8Array(2 ** 24)),
      'INVALID_DATA',
      /16 MiB/,
    ],
    [
      'other bytes where a frame may be',
      join(OPEN_ENDED, [1, 2, 3]),
      'INVALID_DATA',
      /expected a frame/,
    ],
    ['a second file', join(COMPLETE, ID3V1, ID3V2, COMPLETE), 'TRAILING_DATA', /second FLAC file/],
    [
      'a tag longer than its block',
      file(FRAMES, { blocks: [[4, [255, 255, 255, 255]]] }),
      'INVALID_DATA',
      /field is longer/,
    ],
    ['Ogg FLAC', utf8(`OggS${'\0'.repeat(24)}\x7fFLAC`), 'NO_MAGIC', /Ogg FLAC/],
    ['ALAC', utf8('\0\0\0 ftypM4A '), 'NO_MAGIC', /ALAC/],
    ['WMA', fromHex('3026b2758e66cf11'), 'NO_MAGIC', /WMA/],
    ['MP3', join(ID3V2, fromHex('fffb9064')), 'NO_MAGIC', /MP3/],
  ])('refuses %s', (_, bytes, code, message) => {
    const error = catchCodecError(() => decode(bytes));
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
    if (code === 'OUTPUT_LIMIT') return;
    const sizes = [bytes.length > 1000 ? 2 ** 21 : 5];
    expect(catchCodecError(() => inPieces(bytes, sizes))).toMatchObject({ code });
  });

  it('counts the bytes of the samples against maxOutputLength', () => {
    for (const read of [decode, (bytes, options) => inPieces(bytes, [99], options)]) {
      read(OPEN_ENDED, { maxOutputLength: 192 });
      expect(catchCodecError(() => read(OPEN_ENDED, { maxOutputLength: 191 })).code).toBe(
        'OUTPUT_LIMIT',
      );
    }
  });
});

describe('what surrounds the audio', () => {
  it.each([
    ['ID3 tags', join(ID3V2, ID3V2, COMPLETE, ID3V1), []],
    ['ID3 tags, where the length is unknown', join(ID3V2, OPEN_ENDED, ID3V1), []],
    ['padding at the end', join(COMPLETE, new Uint8Array(500)), [COMPLETE.length]],
  ])('skips %s', (_, bytes, reported) => {
    const offsets = [];
    const options = { onTrailingData: (offset) => offsets.push(offset) };
    expect(lists(decode(bytes, options))).toEqual([SAMPLES]);
    expect(firstChannel(inPieces(bytes, [1], options))).toEqual(SAMPLES);
    expect(offsets).toEqual([...reported, ...reported]);
  });

  it('reads tags and pictures, from the header alone', () => {
    const picture = {
      type: 4,
      mediaType: 'image/png',
      description: 'é',
      width: 1,
      height: 2,
      colorDepth: 3,
      colorCount: 5,
      data: Uint8Array.of(7),
    };
    const tags = { Artist: 'Ella', ARTIST: 'Louis', ['__proto__']: 'a=b' };
    const bytes = Buffer.from(
      encode({
        sampleRate: 8000,
        bitsPerSample: 12,
        channels: [new Int16Array(3)],
        tags,
        pictures: [picture],
      }),
    );
    expect(readInfo(bytes.subarray(0, -9))).toEqual({
      sampleRate: 8000,
      bitsPerSample: 12,
      channelCount: 1,
      length: 3,
      md5: createHash('md5').update(new Uint8Array(6)).digest('hex'),
      vendor: '@dopql/flac',
      tags: { ARTIST: ['Ella', 'Louis'], __PROTO__: ['a=b'] },
      pictures: [picture],
    });
  });
});

describe('createDecoder', () => {
  it('gives each frame as soon as it is pushed', () => {
    const decoder = createDecoder();
    expect(decoder.info).toBeUndefined();
    expect(decoder.push(COMPLETE.subarray(0, FIRST_FRAME))).toEqual([]);
    expect(decoder.info.length).toBe(96);
    FRAMES.forEach((bytes, i) =>
      expect(firstChannel(decoder.push(Uint8Array.from(bytes)))).toEqual(wave(32, 32 * i)),
    );
    expect(decoder.finish()).toEqual([]);
    expect(catchCodecError(() => decoder.finish()).code).toBe('INVALID_ARGUMENT');
  });

  it('reports a change of format, which decode refuses', () => {
    const bytes = file([FRAMES[0], frame([wave(16), wave(16)], 16)]);
    expect(
      inPieces(bytes, [999]).map(({ channels, formatChanged }) => [channels.length, formatChanged]),
    ).toEqual([
      [1, false],
      [2, true],
    ]);
    expect(catchCodecError(() => decode(bytes)).code).toBe('UNSUPPORTED_FORMAT');
  });

  it('finds the first frame if it is asked to', () => {
    const samples = wave(9000);
    const bytes = encode({
      sampleRate: 8000,
      bitsPerSample: 16,
      channels: [Int16Array.from(samples)],
    });
    const options = { findFirstFrame: true };
    expect(firstChannel(inPieces(bytes.subarray(200), [77], options))).toEqual(samples.slice(4096));
    expect(catchCodecError(() => inPieces(bytes.subarray(200), [77])).code).toBe('NO_MAGIC');
    expect(catchCodecError(() => inPieces(bytes.subarray(-50), [77], options)).code).toBe(
      'NO_MAGIC',
    );
  });
});

const testbench = `${testData}/audio/testbench/`;
const isPlain = typeof WebAssembly === 'undefined';

describe.skipIf(!existsSync(testbench))('the testbench', () => {
  const names = existsSync(testbench)
    ? readdirSync(testbench, { recursive: true }).filter((name) => name.endsWith('.flac'))
    : [];
  const read = (start) => readFileSync(testbench + names.find((name) => name.startsWith(start)));
  const ordinary = names.filter((name) => !/^uncommon\/(0[124]|1)/.test(name));

  it.each(ordinary.filter((name) => !isPlain || /^6|09/.test(name)))('%s has its MD5', (name) => {
    const bytes = read(name);
    const { channels, bitsPerSample } = decode(bytes);
    const width = Math.ceil(bitsPerSample / 8);
    const interleaved = new Uint8Array(width * channels.length * channels[0].length);
    for (let i = 0, at = 0; at < interleaved.length; i++) {
      for (const channel of channels)
        for (let bit = 0; bit < 8 * width; bit += 8) interleaved[at++] = channel[i] >> bit;
    }
    expect(createHash('md5').update(interleaved).digest()).toEqual(bytes.subarray(26, 42));
  });

  it.each([
    ['01', /sample rate changes from 32000 to 24000/, 3],
    ['02', /number of channels changes from 1 to 2/, 2],
    ['04', /bit depth changes from 16 to 8/, 2],
    ['10', /not a FLAC file/, 0],
    ['11', /not a FLAC file/, 0],
  ])('uncommon/%s needs createDecoder', (number, message, changeCount) => {
    const bytes = read(`uncommon/${number}`);
    expect(() => decode(bytes)).toThrow(message);
    const pieces = inPieces(bytes, [60_000], { findFirstFrame: true });
    expect(pieces.length).toBeGreaterThan(9);
    expect(pieces.filter(({ formatChanged }) => formatChanged)).toHaveLength(changeCount);
  });
});
