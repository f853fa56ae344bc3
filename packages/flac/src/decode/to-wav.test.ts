import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { concatBytes } from '@dopql/internal';
import {
  catchCodecError,
  cut,
  fromHex,
  hasTool,
  interleave,
  randomBytes,
  runTool,
  sameBytes,
  throughStream,
  utf8,
} from '@dopql/internal/testing';
import { expect, it, onTestFinished } from 'vitest';
import { encode, readInfo, toWav, toWavAsync, toWavStream } from '../index.js';
import { createToWavStream } from '../node.js';
import { wavLayout } from './wav-layout.js';
import { file, frame } from './writer.model.js';

function noise(bitsPerSample, channelCount, length, tags) {
  const channels = Array.from({ length: channelCount }, (_, seed) =>
    new Int32Array(randomBytes(4 * length, seed + 1).buffer).map(
      (word) => word >> (32 - bitsPerSample),
    ),
  );
  return encode({ sampleRate: 8000, bitsPerSample, channels, tags });
}

const FMT = '666d7420 10000000 0100 0100 401f0000 401f0000 0100 0800';
const PLAIN = fromHex(`52494646 28000000 57415645 ${FMT} 64617461 03000000 00 80 ff 00`);
const eightBits = (header) => file([frame([[-128, 0, 127]], 8)], { depth: 8, ...header });

it('writes 8-bit samples unsigned, with a pad byte', () => {
  expect(toWav(eightBits({ length: 3 }))).toEqual(PLAIN);
});

it('fills in an unknown length, except in a stream', async () => {
  expect(toWav(eightBits())).toEqual(PLAIN);
  expect(await toWavAsync(eightBits())).toEqual(PLAIN);
  const unknown = PLAIN.slice().fill(255, 4, 8).fill(255, 40, 44);
  expect(await throughStream(toWavStream(), [eightBits()])).toEqual(unknown.subarray(0, -1));
});

it.each([
  ['another rate', FMT.replace('401f', '411f'), '03000000'],
  ['fewer samples', FMT, '02000000'],
  ['no valid format', '666d7420 00000000', '03000000'],
])('ignores kept chunks that describe %s', (_, format, size) => {
  const parts = ['52494646 99000000 57415645', format, `64617461 ${size}`];
  const blocks = parts.map((part) => [2, [...utf8('riff'), ...fromHex(part)]]);
  expect(toWav(eightBits({ length: 3, blocks }))).toEqual(PLAIN);
});

it('writes RF64 from 4 GiB on', () => {
  const head = wavLayout(readInfo(eightBits()), []).head(2 ** 32 + 2);
  const sizes = '4a00000001000000 0200000001000000 0200000001000000';
  expect(head).toEqual(
    fromHex(
      `52463634 ffffffff 57415645 64733634 1c000000 ${sizes} 00000000 ${FMT} 64617461 ffffffff`,
    ),
  );
});

it.skipIf(!hasTool('flac')).each([
  [8, 1],
  [12, 2],
  [16, 2],
  [16, 2, '0x30'],
  [16, 6],
  [20, 5],
  [24, 7],
  [32, 2],
])('writes what flac does for %i bits in %i channels', (depth, channelCount, mask) => {
  const bytes = noise(
    depth,
    channelCount,
    5001,
    mask ? { WAVEFORMATEXTENSIBLE_CHANNEL_MASK: mask } : {},
  );
  expect(sameBytes(toWav(bytes), runTool('flac', ['-sdc', '-'], bytes))).toBe(true);
});

it.skipIf(!hasTool('flac'))('restores the chunks that flac keeps', () => {
  const folder = mkdtempSync(join(tmpdir(), 'dopql-flac-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const wav = concatBytes([PLAIN.with(4, 0x32), utf8('note\x01\0\0\0!\0')]);
  writeFileSync(join(folder, 'a.wav'), wav);
  runTool('flac', ['-s', '--keep-foreign-metadata', join(folder, 'a.wav')]);
  expect(toWav(readFileSync(join(folder, 'a.flac')))).toEqual(wav);
});

it('gives the same bytes in every form, also while other streams run', async () => {
  const files = [noise(16, 2, 50_000), noise(24, 3, 30_000)];
  const lanes = await interleave(
    files.map((bytes) => [toWavStream(), cut(bytes, [1, 150_000, 13])]),
  );
  for (const [i, bytes] of files.entries()) {
    const progress = [];
    const outputs = [
      lanes[i].output,
      await toWavAsync(bytes, { onProgress: (step) => progress.push(step) }),
      await buffer(Readable.from(cut(bytes, [9999])).pipe(createToWavStream())),
    ];
    const wav = toWav(bytes);
    expect(outputs.map((output) => sameBytes(output, wav))).toEqual([true, true, true]);
    expect(progress.at(-1)).toEqual({ bytesRead: bytes.length, bytesWritten: wav.length });
  }
});

it('stops at maxOutputLength, and at a cut', async () => {
  for (const bytes of [eightBits(), eightBits({ length: 3 })]) {
    toWav(bytes, { maxOutputLength: 48 });
    expect(catchCodecError(() => toWav(bytes, { maxOutputLength: 47 })).code).toBe('OUTPUT_LIMIT');
    await expect(throughStream(toWavStream(), [bytes.subarray(0, -1)])).rejects.toMatchObject({
      code: 'TRUNCATED',
    });
  }
});
