/** The FLAC decoders. Any sample's bytes serve as audio. */
import * as flac from '@dopql/flac';
import { concatBytes } from '@dopql/internal';
import type { Target } from './targets.js';

/** The package's naive writer, which has no types. */
const model = (await import(
  new URL('../../../packages/flac/src/decode/writer.model.ts', import.meta.url).href
)) as {
  frame(channels: number[][], depth: number, options: object): number[];
  file(frames: number[][], header: object): Uint8Array;
  crc(bytes: Uint8Array, width: number): number;
};

const LIMITS = { maxOutputLength: 2 ** 22 };
const FIRST_FRAME = 42;
/** The model's frame headers have this length, with their CRC. */
const HEADER_BYTES = 8;

const SUBFRAMES = [
  { fixed: 2, partitionOrder: 2, slack: 2 },
  { coefficients: [900, -300, 200, 100, 50], shift: 10, escape: true },
  {},
  { coefficients: Array<number>(14).fill(70), shift: 10, partitionOrder: 1, slack: 1 },
];

/** Enough for several frames, in a format that varies from sample to sample. */
export function audioOf(sample: Uint8Array): flac.AudioFormat & { channels: Int32Array[] } {
  const bitsPerSample = [16, 24, 8, 32][sample.length % 4];
  const channels = Array.from({ length: 1 + (sample.length % 3) }, (_, channel) =>
    Int32Array.from(
      { length: 1 + 2 * sample.length },
      (_, i) => ((sample[i >> 1] ?? 0) - 128) >> channel,
    ),
  );
  return { sampleRate: 8000, bitsPerSample, channels };
}

const withMetadata = (sample: Uint8Array): Uint8Array =>
  flac.encode({
    ...audioOf(sample),
    tags: { TITLE: 'é' },
    pictures: [{ mediaType: 'image/png', data: sample.subarray(0, 9) }],
  });

/** One frame and no MD5, so that {@link repairCrcs} lets damage reach the subframes. */
export function oneFrame(sample: Uint8Array): Uint8Array {
  const { channels, bitsPerSample: depth } = audioOf(sample);
  const lists = channels.map((channel) => [...channel.subarray(0, 64)]);
  const mode = lists.length === 2 ? 8 + ((sample.length >> 1) % 3) : lists.length - 1;
  const hows = lists.map((_, i) => SUBFRAMES[((sample.length >> 2) + i) % SUBFRAMES.length]);
  const header = { depth, channelCount: lists.length, length: lists[0].length };
  return model.file([model.frame(lists, depth, { mode, hows })], header);
}

export function repairCrcs(input: Uint8Array): Uint8Array {
  const file = input.slice();
  const frame = file.subarray(FIRST_FRAME);
  if (frame.length < HEADER_BYTES + 2) return file;
  frame[HEADER_BYTES - 1] = model.crc(frame.subarray(0, HEADER_BYTES - 1), 8);
  const crc = model.crc(frame.subarray(0, -2), 16);
  frame.set([crc >> 8, crc], frame.length - 2);
  return file;
}

function expectSamples({ channels }: flac.AudioRange, expected: Int32Array[]): void {
  if (channels.join(';') !== expected.join(';')) throw new Error('damage went unnoticed');
}

export const FLAC_TARGETS: Record<string, Target> = {
  flac: {
    write: withMetadata,
    read(input, _, sample) {
      const audio = flac.decode(input, LIMITS);
      if (flac.readInfo(input).md5) expectSamples(audio, audioOf(sample).channels);
    },
  },
  'flac-subframes': { write: oneFrame, read: (input) => flac.decode(repairCrcs(input), LIMITS) },
  'flac-pieces': {
    write: (sample) => concatBytes([sample.subarray(0, sample.length % 2), withMetadata(sample)]),
    read(input, random) {
      const decoder = flac.createDecoder({ ...LIMITS, findFirstFrame: true });
      for (let at = 0; at < input.length;)
        decoder.push(input.subarray(at, (at += 1 + random(input.length))));
      decoder.finish();
    },
  },
  'flac-range': {
    write: withMetadata,
    async read(input, random, sample) {
      const start = random(2 * sample.length + 2);
      const range = await flac.decodeRange((from, to) => input.subarray(from, to), {
        ...LIMITS,
        start,
        length: 50,
      });
      // Damage to the header's length may shorten the range.
      const end = start + range.channels[0].length;
      if (end > start)
        expectSamples(
          range,
          audioOf(sample).channels.map((channel) => channel.subarray(start, end)),
        );
    },
  },
  'flac-to-wav': {
    write: (sample) => flac.fromWav(flac.toWav(withMetadata(sample))),
    read: (input) => flac.toWav(input, LIMITS),
  },
};
