/** Generated audio for the encoder's tests. */
import { seededRandom } from '@dopql/internal/testing';

/** Resonant noise that swells and fades, with channels that are alike. */
export function music(length, bits = 16, channelCount = 2, seed = 1) {
  const random = seededRandom(seed);
  const noise = () => random(2001) / 1000 - 1;
  const channels = Array.from({ length: channelCount }, () =>
    bits <= 16 ? new Int16Array(length) : new Int32Array(length),
  );
  const top = 2 ** (bits - 1) - 1;
  for (let i = 0, last = 0, before = 0; i < length; i++) {
    const drive = noise() * (1.1 + Math.sin(i / 700)) * 0.01;
    [last, before] = [1.6 * last - 0.97 * before + drive, last];
    channels.forEach((channel, c) => {
      channel[i] = Math.round(Math.max(-1, Math.min(1, last * (1 - c / 9) + noise() / 3000)) * top);
    });
  }
  return channels;
}

/** Interleaved and little-endian, in `width` bytes, after `change`. */
export function pcm(channels, width, change = (sample) => sample) {
  const bytes = Buffer.alloc(channels.length * channels[0].length * width);
  for (let i = 0, at = 0; at < bytes.length; i++) {
    for (const channel of channels) at = bytes.writeIntLE(change(channel[i]), at, width);
  }
  return bytes;
}
