/** Audio inputs: files of the FLAC decoder testbench where `DOPQL_TEST_DATA` has them, generated sound otherwise. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode, encode, toWav, type AudioInput } from '@dopql/flac';
import { concatBytes } from '@dopql/internal';
import { randomBytes } from '@dopql/internal/samples';
import { corpusFolder, once } from './inputs.js';

const folder = corpusFolder && join(corpusFolder, '../audio/testbench');

function generated(sampleRate: number, bitsPerSample: number): AudioInput {
  const scale = 2 ** (bitsPerSample - 16);
  const channels = [1, 2].map((seed) =>
    Int32Array.from(
      randomBytes(20 * sampleRate, seed),
      (noise, i) => scale * (9000 * Math.sin(i / 20) + 1.1 * noise),
    ),
  );
  return { sampleRate, bitsPerSample, channels };
}

/** The stereo files whose names match, joined, and repeated `copies` times, as a WAV file. */
function wavOf(names: RegExp, sampleRate: number, bitsPerSample: number, copies = 1): Uint8Array {
  const found =
    folder && existsSync(folder) ? readdirSync(folder).filter((name) => names.test(name)) : [];
  const parts = found
    .sort()
    .map((name): AudioInput => decode(readFileSync(join(folder as string, name))));
  if (parts.length === 0) parts.push(generated(sampleRate, bitsPerSample));
  const channels = [0, 1].map((channel) => {
    const bytes = parts.map(
      ({ channels }) => new Uint8Array(Int32Array.from(channels[channel]).buffer),
    );
    return new Int32Array(concatBytes(Array<Uint8Array[]>(copies).fill(bytes).flat()).buffer);
  });
  return toWav(encode({ sampleRate, bitsPerSample, channels }, { level: 0 }));
}

const CD_FILES = /^(0\d|1[0-7]|27) /;

/** Stereo WAV files. */
export const audioInputs: [name: string, wav: () => Uint8Array][] = [
  ['CD audio', once(() => wavOf(CD_FILES, 44_100, 16))],
  ['24-bit 96 kHz', once(() => wavOf(/^28 /, 96_000, 24))],
];

/** About 100 MB with the testbench. Frames are independent, so they gain nothing from the repeats. */
export const longWav = once(() => wavOf(CD_FILES, 44_100, 16, 7));
