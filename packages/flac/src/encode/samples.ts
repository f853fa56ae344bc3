/** Checks a caller's channels, converts floats, and interleaves the samples. */
import { checkAttached, CodecError, typeName, wrongType } from '@dopql/internal';
import type { FrameFormat } from '../audio.js';
import { invalid } from './metadata.js';

/**
 * One channel's samples: signed integers within `bitsPerSample`, or floats from -1 to 1. A float is
 * multiplied by 2^(bitsPerSample - 1), rounded as by `Math.round`, and clipped to the integers' range.
 */
export type SamplesInput = Int8Array | Int16Array | Int32Array | Float32Array | Float64Array;

/** Returns the length that all of the channels have. */
export function checkChannels(channels: readonly SamplesInput[]): number {
  if (!Array.isArray(channels)) throw wrongType('channels', 'an array of typed arrays', channels);
  if (channels.length < 1 || channels.length > 8) {
    throw invalid(`FLAC holds 1 to 8 channels, not ${channels.length}`);
  }
  for (const [i, channel] of channels.entries()) {
    if (!/^(Int(8|16|32)|Float(32|64))Array$/.test(typeName(channel))) {
      throw wrongType(`channel ${i}`, 'a typed array of signed integers or floats', channel);
    }
    checkAttached(channel, `channel ${i}`);
    if (channel.length !== channels[0].length) {
      throw invalid(
        `channel ${i} has ${channel.length} samples, but channel 0 has ${channels[0].length}`,
      );
    }
  }
  return channels[0].length;
}

const isFloat = (channel: SamplesInput): boolean => typeName(channel).startsWith('F');

/** Throws at the first NaN, or integer outside the depth. It runs before any sample is taken. */
export function checkSamples(channels: readonly SamplesInput[], bitsPerSample: number): void {
  channels.forEach((channel, i) => {
    if (!isFloat(channel) && 8 * channel.BYTES_PER_ELEMENT <= bitsPerSample) return;
    const offset = isFloat(channel) ? findNaN(channel) : findTooWide(channel, 32 - bitsPerSample);
    if (offset < 0) return;
    const message = `sample ${offset} of channel ${i} is ${channel[offset]}, which does not fit in ${bitsPerSample} bits`;
    throw new CodecError('INVALID_ARGUMENT', message, { offset });
  });
}

function findNaN(samples: SamplesInput): number {
  for (let i = 0; i < samples.length; i++) if (Number.isNaN(samples[i])) return i;
  return -1;
}

function findTooWide(samples: SamplesInput, unused: number): number {
  for (let i = 0; i < samples.length; i++) {
    if ((samples[i] << unused) >> unused !== samples[i]) return i;
  }
  return -1;
}

/** Writes `count` samples of each channel, from `start` on, as the kernel takes them. */
export function interleave(
  channels: readonly SamplesInput[],
  start: number,
  count: number,
  into: Uint8Array,
  { bitsPerSample, channelCount }: FrameFormat,
): void {
  const width = Math.ceil(bitsPerSample / 8);
  channels.forEach((channel, i) => {
    const part = channel.subarray(start, start + count);
    const view = new DataView(into.buffer, into.byteOffset + i * width);
    scatter(
      isFloat(part) ? toIntegers(part, bitsPerSample) : part,
      view,
      width,
      channelCount * width,
    );
  });
}

function toIntegers(floats: SamplesInput, bitsPerSample: number): Int32Array {
  const scale = 2 ** (bitsPerSample - 1);
  const integers = new Int32Array(floats.length);
  for (let i = 0; i < floats.length; i++) {
    integers[i] = Math.max(-scale, Math.min(scale - 1, Math.round(floats[i] * scale)));
  }
  return integers;
}

function scatter(samples: SamplesInput, view: DataView, width: number, stride: number): void {
  const { length } = samples;
  if (width === 2) {
    for (let i = 0; i < length; i++) view.setInt16(i * stride, samples[i], true);
  } else if (width === 1) {
    for (let i = 0; i < length; i++) view.setInt8(i * stride, samples[i]);
  } else {
    // For three bytes, the two halves overlap.
    const rest = width - 2;
    for (let i = 0; i < length; i++) {
      const sample = samples[i];
      view.setInt16(i * stride, sample, true);
      view.setInt16(i * stride + rest, sample >> (8 * rest), true);
    }
  }
}
