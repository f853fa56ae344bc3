import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import {
  catchCodecError,
  cut,
  hasTool,
  runTool,
  sameBytes,
  testData,
  throughStream,
} from '@dopql/internal/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { music, pcm } from '../encode/signals.model.js';
import { decode, fromWav, fromWavAsync, fromWavStream, readInfo, toWav } from '../index.js';
import { createFromWavStream } from '../node.js';

const hasWebAssembly = typeof WebAssembly === 'object';
const UNKNOWN = 0xffffffff;
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const u16 = (...values) => new Uint8Array(Uint16Array.from(values).buffer);
const u32 = (...values) => new Uint8Array(Uint32Array.from(values).buffer);
const chunk = (name, body) => bytes(name, u32(body.length), body, new Uint8Array(body.length % 2));
const riff = (...parts) => bytes('RIFF', u32(4 + bytes(...parts).length), 'WAVE', ...parts);

function fmt({ tag = 1, channels = 2, rate = 44100, bits = 16, valid, mask = 3, block } = {}) {
  block ??= channels * Math.ceil(bits / 8);
  const plain = bytes(
    u16(valid ? 0xfffe : tag, channels),
    u32(rate, rate * block),
    u16(block, bits),
  );
  const more = bytes(u16(22, valid), u32(mask, tag, 0x100000, 0xaa000080, 0x719b3800));
  return chunk('fmt ', valid ? bytes(plain, more) : plain);
}

const CHANNELS = music(5000);
const SAMPLES = pcm(CHANNELS, 2);
const DATA = chunk('data', SAMPLES);
const MONO_8 = fmt({ channels: 1, bits: 8 });
const ODD = Uint8Array.of(0, 128, 255);
const shifted = (bits, width) =>
  chunk(
    'data',
    pcm(music(300, bits), width, (sample) => sample * 2 ** (8 * width - bits)),
  );

const STREAMABLE = {
  plain: riff(fmt(), DATA),
  'no samples': riff(fmt(), chunk('data', [])),
  'odd and unknown chunks': riff(chunk('JUNK', 'abc'), fmt(), chunk('zero', []), DATA),
  'odd data, padded': riff(MONO_8, chunk('data', ODD)),
  'odd data, not padded': riff(MONO_8, 'data', u32(3), ODD),
  '12 bits': riff(fmt({ bits: 12 }), shifted(12, 2)),
  '20 bits in 24': riff(fmt({ bits: 24, valid: 20 }), shifted(20, 3)),
  '24 bits in 32': riff(fmt({ bits: 32, valid: 24 }), shifted(24, 4)),
  'sizes of all ones': bytes('RIFF', u32(UNKNOWN), 'WAVE', fmt(), 'data', u32(UNKNOWN), SAMPLES),
  'sizes of zero': bytes('RIFF', u32(0), 'WAVE', fmt(), 'data', u32(0), SAMPLES),
  'odd data of unknown size': bytes(
    'RIFF',
    u32(UNKNOWN),
    'WAVE',
    MONO_8,
    'data',
    u32(UNKNOWN),
    ODD,
  ),
  'cut off between samples': riff(fmt(), DATA).subarray(0, -400),
  RF64: bytes(
    'RF64',
    u32(UNKNOWN),
    'WAVE',
    chunk('ds64', u32(20_072, 0, 20_000, 0, 5000, 0, 0)),
    fmt(),
    'data',
    u32(UNKNOWN),
    SAMPLES,
  ),
};
const WITH_TAIL = {
  'chunks after the data': riff(fmt(), DATA, chunk('LIST', 'INFOx'), chunk('data', 'more')),
  'a chunk after odd data': riff(MONO_8, chunk('data', ODD), chunk('id3 ', 'x')),
  'a pad byte that the size omits': bytes(STREAMABLE['odd data, not padded'], [0]),
  'bytes that are no chunk': bytes(riff(fmt(), DATA), new Uint8Array(50)),
  'cut off inside a sample': riff(fmt(), DATA).subarray(0, -401),
};

it.each(Object.entries({ ...STREAMABLE, ...WITH_TAIL }))(
  'restores a file: %s',
  async (name, wav) => {
    const file = fromWav(wav);
    expect(sameBytes(toWav(file), wav)).toBe(true);
    expect(sameBytes(await fromWavAsync(wav), file)).toBe(true);

    let header;
    const options = { source: new Blob([wav]), onHeader: (completed) => (header = completed) };
    const completed = await throughStream(fromWavStream(options), cut(wav, [1, 7, 30, 3001]));
    expect(readInfo(completed).length).toBe(readInfo(file).length);
    completed.set(header);
    expect(sameBytes(completed, file)).toBe(true);

    const streamed = buffer(Readable.from(cut(wav, [11, 5000])).pipe(createFromWavStream()));
    if (name in WITH_TAIL) {
      await expect(streamed).rejects.toMatchObject({
        code: 'UNSUPPORTED_FORMAT',
        option: 'source',
      });
    } else {
      expect(readInfo(await streamed)).toMatchObject({ length: undefined, md5: undefined });
      expect(sameBytes(toWav(await streamed), wav)).toBe(true);
    }
  },
);

it('gives players the right samples and speakers', () => {
  expect(decode(fromWav(STREAMABLE['sizes of zero'])).channels).toEqual(CHANNELS);
  expect([...decode(fromWav(STREAMABLE['odd data, padded'])).channels[0]]).toEqual([-128, 0, 127]);
  expect(decode(fromWav(STREAMABLE['20 bits in 24'])).channels).toEqual(music(300, 20));
  const { tags } = readInfo(fromWav(riff(fmt({ valid: 16, mask: 0x30 }), DATA)));
  expect(tags).toEqual({ WAVEFORMATEXTENSIBLE_CHANNEL_MASK: ['0x0030'] });
});

it.each([
  [riff(fmt({ tag: 3, bits: 32 }), DATA), 'UNSUPPORTED_FORMAT', /floating-point/],
  [riff(fmt({ tag: 7, bits: 8, valid: 8 }), DATA), 'UNSUPPORTED_FORMAT', /µ-law/],
  [riff(fmt({ bits: 40 }), DATA), 'UNSUPPORTED_FORMAT', /40-bit/],
  [riff(fmt({ channels: 9 }), DATA), 'UNSUPPORTED_FORMAT', /9 channels/],
  [riff(fmt({ rate: 2 ** 20 }), DATA), 'UNSUPPORTED_FORMAT', /1048576 Hz/],
  [
    riff(fmt({ bits: 12 }), chunk('data', u16(16, 17))),
    'UNSUPPORTED_FORMAT',
    /offset 46 has more bits/,
  ],
  [riff(MONO_8, 'data', u32(3), ODD, [1]), 'UNSUPPORTED_FORMAT', /pad byte.* not 0/],
  [riff(MONO_8, chunk('data', ODD)).subarray(0, -1), 'UNSUPPORTED_FORMAT', /pad byte.* missing/],
  [riff('JUNK', u32(2 ** 31)), 'UNSUPPORTED_FORMAT', /16 MiB/],
  [riff(fmt({ bits: 24, block: 8 }), DATA), 'INVALID_DATA', /blocks of 8 bytes/],
  [riff(DATA, fmt()), 'INVALID_DATA', /before the fmt/],
  [riff(fmt(), fmt(), DATA), 'INVALID_DATA', /second fmt/],
  [riff(fmt()), 'TRUNCATED', /offset 36/],
  [bytes('ID3456789012'), 'NO_MAGIC', /MP3/],
  [bytes('1234ftypM4A '), 'NO_MAGIC', /ALAC/],
  [bytes('FORM1234AIFF'), 'NO_MAGIC', /AIFF/],
  [bytes('text'), 'NO_MAGIC', /not a WAV/],
])('refuses a file with its reason %#', (wav, code, message) => {
  expect(catchCodecError(() => fromWav(wav))).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

it('notices a source that is not the input', async () => {
  const stream = fromWavStream({ source: riff(fmt(), DATA, chunk('note', 'ab')) });
  const output = throughStream(stream, [riff(fmt(), DATA, chunk('note', 'ac'))]);
  await expect(output).rejects.toMatchObject({ code: 'INVALID_DATA' });
  const shorter = throughStream(fromWavStream({ source: STREAMABLE.plain }), [
    STREAMABLE.plain.subarray(0, -4),
  ]);
  await expect(shorter).rejects.toMatchObject({ code: 'INVALID_DATA' });
});

it.skipIf(!hasWebAssembly)('gives the same bytes on workers', async () => {
  const wav = riff(fmt(), chunk('data', Buffer.alloc(9e6, SAMPLES)));
  const started = new Promise((resolve) => process.once('worker', resolve));
  for (const useCallingThread of [false, true]) {
    expect(sameBytes(await fromWavAsync(wav, { workers: 2, useCallingThread }), fromWav(wav))).toBe(
      true,
    );
  }
  await started;
});

it.skipIf(!hasTool('flac'))('keeps chunks so that flac restores them', () => {
  const folder = mkdtempSync(join(tmpdir(), 'flac-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const wav = riff(chunk('JUNK', 'abc'), MONO_8, chunk('data', ODD), chunk('LIST', 'INFOx'));
  writeFileSync(join(folder, 'a.flac'), fromWav(wav));
  runTool('flac', ['-ds', '--keep-foreign-metadata', join(folder, 'a.flac')]);
  expect(readFileSync(join(folder, 'a.wav'))).toEqual(wav);
});

describe.skipIf(!testData)("other programs' files", () => {
  const REFUSED =
    /float|law|-be-|(36|45|53|64)bit|inconsistent|no-data|incomplete|24bit-4byte|20bit-extra/;

  it('come back exactly, or are refused', () => {
    const folder = join(testData, 'audio/wav');
    for (const name of readdirSync(folder, { recursive: true }).filter((name) =>
      name.endsWith('.wav'),
    )) {
      const wav = readFileSync(join(folder, name));
      if (REFUSED.test(name)) catchCodecError(() => fromWav(wav));
      else expect(sameBytes(toWav(fromWav(wav)), wav), name).toBe(true);
    }
  });
});
