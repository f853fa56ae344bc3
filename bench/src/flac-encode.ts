/** The writing rows of the FLAC suite. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { decode, fromWav, toWav } from '@dopql/flac';
import { audioInputs, longWav } from './audio.js';
import { assertSame, benchCase, SelfTimed, type Case, type Contender } from './case.js';
import { once, workspace } from './inputs.js';
import { nativePeer, scratchPath, timeProgram } from './native.js';

interface PeerEncoder {
  encode(interleaved?: Int32Array): void;
  getSamples(): Uint8Array;
  destroy(): void;
}

const load = createRequire(import.meta.url);
export const libflac = once(async () => {
  // Its loader would otherwise pass a file's path to fetch.
  const { fetch } = globalThis;
  Object.assign(globalThis, { fetch: undefined });
  const flac = load('libflacjs')('wasm') as {
    isReady(): boolean;
    on(event: string, listener: () => void): void;
  };
  Object.assign(globalThis, { fetch });
  if (!flac.isReady()) await new Promise<void>((resolve) => flac.on('ready', resolve));
  return flac;
});

function libflacjs(wav: () => Uint8Array, compression: number): Contender<Uint8Array> {
  const audio = once(() => {
    const { channels, sampleRate, bitsPerSample } = decode(fromWav(wav(), { level: 0 }));
    const samples = Int32Array.from(
      { length: 2 * channels[0].length },
      (_, i) => channels[i & 1][i >> 1],
    );
    return { samples, format: { sampleRate, bitsPerSample, channels: 2 } };
  });
  return {
    name: 'libflacjs',
    async run() {
      const { Encoder } = load('libflacjs/lib/encoder') as {
        Encoder: new (flac: unknown, options: object) => PeerEncoder;
      };
      const [flac, { samples, format }] = [await libflac(), audio()];
      const start = performance.now();
      const encoder = new Encoder(flac, { ...format, compression, verify: false });
      // Its heap cannot take a whole file, nor a view of one.
      for (let at = 0; at < samples.length; at += 2 ** 18)
        encoder.encode(samples.slice(at, at + 2 ** 18));
      encoder.encode();
      const file = encoder.getSamples();
      encoder.destroy();
      return new SelfTimed((performance.now() - start) / 1000, file);
    },
  };
}

const check = (file: unknown, wav: Uint8Array): void => assertSame(toWav(file as Uint8Array), wav);

/** With a named output, both commands compute the MD5 and complete their header. */
const FLAC = ['flac', '--totally-silent', '--no-padding', '-f', '-o', '/dev/stdout', '-'];
const MAIN = join(workspace, 'apps/cli/dist/main.cjs');

// Extra certificates would slow every start of Node.
delete process.env.NODE_EXTRA_CA_CERTS;

export const encodeCases: Case[] = [
  ...audioInputs.flatMap(([name, input]) =>
    [5, 8].map((level) =>
      benchCase<Uint8Array>({
        name: `encode at level ${level}, ${name}`,
        input,
        run: (wav) => fromWav(wav, { level }),
        check,
        reportSize: true,
        peers: [
          nativePeer([...FLAC, `-${level}`], { name: `flac -${level}`, target: 1, goal: 2 }),
          libflacjs(input, level),
        ],
      }),
    ),
  ),
  benchCase<Uint8Array>({
    name: 'compress, 100 MB of CD audio, whole process',
    input: longWav,
    async run(wav) {
      const path = scratchPath('song.flac');
      const { seconds } = await timeProgram(
        [process.execPath, MAIN, 'compress', '--threads', '2', '-fo', path],
        wav,
      );
      return new SelfTimed(seconds, readFileSync(path));
    },
    check,
    peakMemory: () => undefined,
    peers: [nativePeer(FLAC, { name: 'flac', target: 1.4, goal: 3 })],
  }),
];
