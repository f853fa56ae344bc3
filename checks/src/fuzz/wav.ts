/** The WAV parser. Whatever it accepts must come back byte for byte. */
import { collect, through } from '@dopql/catalog/chunks';
import { encode, fromWav, fromWavStream, toWav } from '@dopql/flac';
import { concatBytes } from '@dopql/internal';
import { audioOf } from './flac.js';
import type { Target } from './targets.js';

const NOTE = new TextEncoder().encode('note\x03\0\0\0abc\0');

/** Short, so that most damage is in the chunks' headers. */
function plainWav(sample: Uint8Array): Uint8Array {
  const audio = audioOf(sample);
  const channels = audio.channels.map((channel) => channel.subarray(0, 7));
  return toWav(encode({ ...audio, channels }));
}

function expectRestored(file: Uint8Array, wav: Uint8Array): void {
  let restored: Uint8Array;
  try {
    restored = toWav(file);
  } catch (cause) {
    throw new Error('the FLAC file cannot be read', { cause });
  }
  if (Buffer.compare(restored, wav) !== 0) throw new Error('the WAV file came back changed');
}

export const WAV_TARGETS: Record<string, Target> = {
  wav: {
    write(sample) {
      const wav = plainWav(sample);
      return concatBytes([wav.subarray(0, 12), NOTE, wav.subarray(12), NOTE]);
    },
    read: (input, random) => expectRestored(fromWav(input, { level: random(9) }), input),
  },
  'wav-stream': {
    write: plainWav,
    async read(input, random) {
      async function* pieces(): AsyncGenerator<Uint8Array> {
        for (let at = 0; at < input.length;) yield input.subarray(at, (at += 1 + random(40)));
      }
      expectRestored(await collect(through(pieces(), fromWavStream())), input);
    },
  },
};
