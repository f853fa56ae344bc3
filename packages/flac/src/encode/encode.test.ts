import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { concatBytes } from '@dopql/internal';
import {
  catchCodecError,
  cut,
  hasTool,
  importPlain,
  runTool,
  sameBytes,
  seededRandom,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createEncoder, decode, encode, readInfo } from '../index.js';
import { music, pcm } from './signals.model.js';

const hasWebAssembly = typeof WebAssembly === 'object';
const audioOf = (channels, bitsPerSample = 16, sampleRate = 44100) => ({
  sampleRate,
  bitsPerSample,
  channels,
});
const bytesOf = ({ channels, bitsPerSample }) => pcm(channels, Math.ceil(bitsPerSample / 8));
const fill = (length, sample) => Int32Array.from({ length }, (_, i) => sample(i));
const random = seededRandom(7);
const noise = (length, bits) =>
  fill(length, () => ((random(65536) << 16) | random(65536)) >> (32 - bits));
const RAW = ['--force-raw-format', '--endian=little', '--sign=signed'];

/** The bodies of the metadata blocks by type, and the frames. */
function takeApart(file) {
  const bytes = Buffer.from(file);
  const blocks = {};
  let at = 4;
  for (let flags = 0; flags < 128;) {
    flags = bytes[at];
    blocks[flags & 127] = bytes.subarray(at + 4, (at += 4 + bytes.readUIntBE(at + 1, 3)));
  }
  return { blocks, frames: bytes.subarray(at) };
}

const CASES = {
  'CD audio': audioOf(music(10_000)),
  '24-bit 96 kHz 5.1': audioOf(music(5000, 24, 6), 24, 96000),
  '24-bit stereo': audioOf(music(9000, 24), 24, 192000),
  '32-bit stereo': audioOf(music(4500, 32), 32),
  '8 bits at a rate in Hz': audioOf(music(4097, 8, 1), 8, 11025),
  'a rate in kHz': audioOf(music(300), 16, 12000),
  'a rate in tens of Hz': audioOf(music(256), 16, 352800),
  silence: audioOf([new Int16Array(9000), new Int16Array(9000)]),
  'a single sample': audioOf([Int16Array.of(-32768)]),
  'full-scale noise': audioOf([noise(5000, 16), noise(5000, 16)]),
  'full-scale 32-bit noise': audioOf([noise(4200, 32), noise(4200, 32)], 32),
  'opposite extremes': audioOf(
    [0, 1].map((c) => fill(4200, (i) => ((i + c) & 1 ? 2 ** 31 - 1 : -(2 ** 31)))),
    32,
  ),
  'wasted bits': audioOf(
    music(5000).map((channel) => fill(5000, (i) => channel[i] << 8)),
    24,
  ),
  'clicks in silence': audioOf([fill(8192, (i) => (i % 1000 === 999 ? 8_000_001 : 0))], 24),
  'a pure tone': audioOf([fill(8192, (i) => 8e6 * Math.sin(i / 9))], 24),
  'frame numbers of two bytes': audioOf([fill(130 * 4096, (i) => i >> 12)]),
};

// The plain path is held to the same bytes below.
it.skipIf(!hasWebAssembly || !hasTool('flac') || !hasTool('ffmpeg')).each(Object.entries(CASES))(
  'is read by flac and ffmpeg at every level: %s',
  (_, audio) => {
    const folder = mkdtempSync(join(tmpdir(), 'flac-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const samples = bytesOf(audio);
    const paths = Array.from({ length: 9 }, (_, level) => {
      const file = encode(audio, { level });
      expect(readInfo(file).md5).toBe(createHash('md5').update(samples).digest('hex'));
      writeFileSync(join(folder, `${level}.flac`), file);
      return join(folder, `${level}.flac`);
    });
    const expected = concatBytes(paths.map(() => samples));
    expect(sameBytes(runTool('flac', ['-dcs', ...RAW, ...paths]), expected)).toBe(true);

    // ffmpeg reads 32 bits only from version 6 on.
    if (audio.bitsPerSample === 32) return;
    const inputs = paths.flatMap((path) => ['-i', path]);
    const format = audio.bitsPerSample === 8 ? 's8' : `s${audio.bitsPerSample}le`;
    const args = ['-xerror', ...inputs, '-lavfi', 'concat=n=9:v=0:a=1', '-f', format, '-'];
    expect(sameBytes(runTool('ffmpeg', args), expected)).toBe(true);
  },
);

it.skipIf(!hasWebAssembly)('writes the same bytes on the plain path', async () => {
  const plain = await importPlain(() => import('../index.js'));
  for (const [name, audio] of Object.entries(CASES)) {
    for (const level of [2, 5, 8]) {
      expect(sameBytes(plain.encode(audio, { level }), encode(audio, { level })), name).toBe(true);
    }
  }
});

it.skipIf(!hasTool('flac'))('is no larger than flac at levels 5 and 8', () => {
  for (const audio of [CASES['CD audio'], CASES['24-bit stereo']]) {
    for (const level of [5, 8]) {
      const format = [
        '--channels=2',
        `--bps=${audio.bitsPerSample}`,
        `--sample-rate=${audio.sampleRate}`,
      ];
      const theirs = runTool('flac', ['-cs', `-${level}`, ...RAW, ...format, '-'], bytesOf(audio));
      const { frames } = takeApart(encode(audio, { level }));
      expect(frames.length).toBeLessThanOrEqual(takeApart(theirs).frames.length);
    }
  }
});

it('round-trips any depth, channel count, length and rate', () => {
  const shapes = fc.record({
    bits: fc.integer({ min: 4, max: 32 }),
    count: fc.integer({ min: 1, max: 8 }),
    length: fc.oneof(fc.nat(70), fc.nat(1500), fc.constantFrom(768, 1536, 4096)),
    rate: fc.integer({ min: 1, max: 2 ** 20 - 1 }),
    level: fc.nat(8),
  });
  fc.assert(
    fc.property(shapes, ({ bits, count, length, rate, level }) => {
      const audio = audioOf(music(length, bits, count, rate), bits, rate);
      const decoded = decode(encode(audio, { level }));
      expect(decoded).toMatchObject({ sampleRate: rate, bitsPerSample: bits });
      expect(sameBytes(bytesOf(decoded), bytesOf(audio))).toBe(true);
    }),
  );
});

it('scales, rounds and clips floats', () => {
  const floats = Float64Array.of(
    0,
    0.5,
    -1,
    1,
    7,
    -Infinity,
    1.5 / 32768,
    -1.5 / 32768,
    0.4 / 32768,
  );
  const [samples] = decode(encode(audioOf([floats]))).channels;
  expect([...samples]).toEqual([0, 16384, -32768, 32767, 32767, -32768, 2, -1, 0]);
  const [wide] = decode(encode(audioOf([Float32Array.of(1, -1)], 32))).channels;
  expect([...wide]).toEqual([2 ** 31 - 1, -(2 ** 31)]);
});

it('writes tags and pictures', () => {
  const picture = { mediaType: 'image/png', description: 'é', width: 3, data: Uint8Array.of(1, 2) };
  const tags = { title: 'a=b ♪', ARTIST: ['Ella', 'Louis'] };
  const file = encode({ ...CASES['a single sample'], tags, pictures: [picture] });
  expect(readInfo(file)).toMatchObject({
    tags: { TITLE: ['a=b ♪'], ARTIST: ['Ella', 'Louis'] },
    pictures: [{ ...picture, type: 3, height: 0 }],
  });
  expect(decode(encode(decode(file)))).toEqual(decode(file));
});

it.each([
  [{ channels: [Float32Array.of(0, NaN)] }, /sample 1 of channel 0 is NaN/],
  [{ channels: [Int16Array.of(2048)], bitsPerSample: 12 }, /2048.*12 bits/],
  [{ channels: [Int32Array.of(-32769)] }, /-32769.*16 bits/],
  [{ channels: [Uint8Array.of(1)] }, /signed integers or floats, not Uint8Array/],
  [{ channels: new Int16Array(2) }, /array of typed arrays/],
  [{ channels: [] }, /1 to 8 channels/],
  [{ channels: [new Int16Array(2), new Int16Array(3)] }, /channel 1 has 3/],
  [{ bitsPerSample: undefined }, /bitsPerSample/],
  [{ level: 8 }, /second argument/],
  [{ sampleRate: 0 }, /sampleRate/],
  [{ tags: { 'A=B': 'c' } }, /printable ASCII/],
  [{ tags: { YEAR: 1999 } }, /YEAR must be a string/],
  [{ tags: new Map([['A', 'b']]) }, /plain object/],
  [{ pictures: [{ mediaType: 'image/png', data: new Uint8Array(2 ** 24) }] }, /FLAC allows/],
])('refuses bad audio %#', (change, message) => {
  const error = catchCodecError(() => encode({ ...CASES['a single sample'], ...change }));
  expect(error).toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: expect.stringMatching(message),
  });
});

describe('createEncoder', () => {
  const format = { sampleRate: 44100, bitsPerSample: 16, channelCount: 1 };

  it('gives the frames of one call for any pieces, and a header to write over the start', () => {
    const [samples] = music(80_000, 16, 1);
    const whole = takeApart(encode(audioOf([samples])));
    for (const sizes of [[128], [1, 4095, 70_000]]) {
      const encoder = createEncoder(format);
      const pieces = cut(samples, sizes).map((piece) => encoder.push([piece]));
      expect(encoder.header).toBeUndefined();
      const file = concatBytes([...pieces, encoder.finish()]);
      expect(readInfo(file)).toMatchObject({ length: undefined, md5: undefined });
      expect(sameBytes(pcm(decode(file).channels, 2), pcm([samples], 2))).toBe(true);
      file.set(encoder.header);
      expect(sameBytes(takeApart(file).frames, whole.frames)).toBe(true);
      expect(takeApart(file).blocks[0]).toEqual(whole.blocks[0]);
    }
  });

  it('gives a frame as soon as it is full, and takes nothing from a piece that it refuses', () => {
    const encoder = createEncoder(format);
    encoder.push([new Int16Array(4095)]);
    catchCodecError(() => encoder.push([Float32Array.of(0, 0, NaN)]));
    catchCodecError(() => encoder.push([new Int16Array(1), new Int16Array(1)]));
    expect(encoder.push([new Int16Array(1)])).toHaveLength(11);
    expect(encoder.finish()).toHaveLength(0);
    expect(catchCodecError(() => encoder.push([new Int16Array(1)])).message).toMatch(/finished/);
  });

  it.skipIf(!hasWebAssembly)('thins its seek points to fit, and each is a frame', () => {
    const encoder = createEncoder({ ...format, sampleRate: 4000, bitsPerSample: 8 });
    const pieces = Array.from({ length: 130 }, () => encoder.push([new Int8Array(65_536)]));
    const file = concatBytes([...pieces, encoder.finish()]);
    file.set(encoder.header);
    const { blocks, frames } = takeApart(file);
    for (let i = 0; i < 65; i++) {
      expect(blocks[3].readBigInt64BE(18 * i)).toBe(BigInt(i * 131_072));
      const frame = frames.subarray(Number(blocks[3].readBigInt64BE(18 * i + 8)));
      expect(frame.readUInt16BE()).toBe(0xfff8);
      expect(frame.toString('utf8', 4, 8).codePointAt(0)).toBe(32 * i);
    }
    expect(blocks[3].readBigInt64BE(18 * 65)).toBe(-1n);
  });
});
