/** The reading rows of the FLAC suite. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { decode, fromWav, type Audio } from '@dopql/flac';
import { audioInputs } from './audio.js';
import { assertSame, benchCase, type Case, type Contender } from './case.js';
import { libflac } from './flac-encode.js';
import { once } from './inputs.js';
import { filter, hasProgram, nativePeer, scratchPath } from './native.js';

interface PeerDecoder {
  decode(bytes: Uint8Array): boolean;
  /** For each frame, the bytes of each channel. */
  rawData: Uint8Array[][];
  destroy(): void;
}

const load = createRequire(import.meta.url);

/** The npm peers give other types of samples, so only their lengths are checked. */
function npmDecoders(audio: () => Audio): Contender<Uint8Array>[] {
  const check = (length: unknown): void => assertSame([length], [audio().channels[0].length]);
  return [
    {
      name: '@wasm-audio-decoders/flac',
      async run(bytes) {
        const { FLACDecoder } = await import('@wasm-audio-decoders/flac');
        const decoder = new FLACDecoder();
        await decoder.ready;
        const { samplesDecoded } = await decoder.decodeFile(bytes);
        decoder.free();
        return samplesDecoded;
      },
      check,
    },
    {
      name: 'libflacjs',
      async run(bytes) {
        const { Decoder } = load('libflacjs/lib/decoder') as {
          Decoder: new (flac: unknown, options: object) => PeerDecoder;
        };
        const decoder = new Decoder(await libflac(), { verify: true });
        decoder.decode(bytes);
        const byteCount = decoder.rawData.reduce((sum, [left]) => sum + left.length, 0);
        decoder.destroy();
        return byteCount / audio().channels[0].BYTES_PER_ELEMENT;
      },
      check,
    },
  ];
}

export const decodeCases: Case[] = audioInputs.map(([name, wav]) => {
  /** Decoders read what flac itself wrote, where it is installed. */
  const input = once(() => {
    if (!hasProgram('flac')) return fromWav(wav());
    const path = scratchPath('decoded.flac');
    filter(['flac', '--totally-silent', '-f', '-o', path, '-'], wav());
    return new Uint8Array(readFileSync(path));
  });
  const audio = once(() => decode(fromWav(wav(), { level: 0 })));
  return benchCase<Uint8Array>({
    name: `decode, ${name}`,
    input,
    bytes: () => wav().length,
    run: (bytes) => decode(bytes),
    check: (result) =>
      (result as Audio).channels.forEach((channel, i) => assertSame(channel, audio().channels[i])),
    peers: [
      nativePeer(['flac', '-sdc', '-'], {
        name: 'flac -d',
        check: (result) => assertSame(result, wav()),
        target: 0.8,
        goal: 1.5,
      }),
      ...npmDecoders(audio),
    ],
  });
});
