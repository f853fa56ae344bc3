/**
 * Uses every package, for the runtimes that cannot run the examples as they stand. It names no
 * optional global itself. Each function returns the names of what went wrong.
 */
import * as arithmetic from '@dopql/arithmetic';
import * as base85 from '@dopql/base85';
import * as bwt from '@dopql/bwt';
import * as bzip2 from '@dopql/bzip2';
import * as container from '@dopql/container';
import * as dc3 from '@dopql/dc3';
import * as deflate from '@dopql/deflate';
import * as delta from '@dopql/delta';
import * as entropy from '@dopql/entropy';
import * as flac from '@dopql/flac';
import * as huffman from '@dopql/huffman';
import * as lz from '@dopql/lz';
import * as mtf from '@dopql/mtf';
import pako from '@dopql/pako-compat';
import pako1 from '@dopql/pako1-compat';
import * as rle from '@dopql/rle';
import * as sais from '@dopql/sais';
import * as vm from '@dopql/vm';

const ascii = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const same = (a, b) => a.length === b.length && a.every((value, i) => value === b[i]);
/** Long enough for every kernel. */
const SAMPLE = ascii(Array.from({ length: 6000 }, (_, i) => (i * i) % 9973).join(' '));

const wavOf = (bytes) =>
  flac.toWav(
    flac.encode({ sampleRate: 8000, bitsPerSample: 16, channels: [Int16Array.from(bytes)] }),
  );

const PACKAGES = {
  arithmetic,
  base85,
  bwt,
  bzip2,
  container,
  deflate,
  delta,
  huffman,
  lz,
  mtf,
  rle,
};
const NOT_OF_BYTES = ['exact', 'rankRuns', 'valueRuns', 'cocoMask'];
const CODECS = Object.entries(PACKAGES)
  .flatMap(([name, exports]) => [[name, exports], ...Object.entries(exports)])
  .filter(([name, codec]) => codec.encode && codec.decode && !NOT_OF_BYTES.includes(name));
const STREAMING = CODECS.filter(([, codec]) => codec.decodeStream);

async function failuresOf(trials) {
  const failures = [];
  for (const [name, trial] of trials) {
    try {
      if (!(await trial())) failures.push(`${name}: a wrong result`);
    } catch (error) {
      failures.push(`${name}: ${error}`);
    }
  }
  return failures;
}

/** `place` copies bytes to the kind of memory that is being tried. */
export function tryCalls(place = (bytes) => bytes) {
  const sample = place(SAMPLE.slice(0, SAMPLE.length & ~3));
  const moved = (encoded) => {
    if (encoded.data) return { ...encoded, data: place(encoded.data) };
    return place(typeof encoded === 'string' ? ascii(encoded) : encoded);
  };
  const signal = new AbortController().signal;
  return failuresOf([
    ...CODECS.map(([name, codec]) => [
      name,
      () => same(codec.decode(moved(codec.encode(sample))), sample),
    ]),
    ['base85 of a string', () => same(base85.decode(base85.encode(sample)), sample)],
    ['UTF-8', () => same(container.decode(container.encode('é')), [0xc3, 0xa9])],
    ['sorters', () => same(sais.suffixArray(sample), dc3.suffixArray(sample))],
    ['runs of values', () => same(rle.valueRuns.decode(rle.valueRuns.encode(sample)), sample)],
    [
      'a mask',
      () =>
        rle.cocoMask.encode(place(Uint8Array.of(0, 1)), { width: 2, height: 1 }).counts === '11',
    ],
    ['a text index', () => sais.createTextIndex([place(ascii('banana'))]).count('ana') === 2],
    ['entropy', () => entropy.entropy(place(ascii('abab'))) === 1],
    ['vm', () => same(vm.run(`é ${vm.generate(sample)}`), sample)],
    ['FLAC', () => same(flac.toWav(place(flac.fromWav(place(wavOf(sample))))), wavOf(sample))],
    ['CRC-32', () => deflate.crc32(place(ascii('123456789'))) === 0xcbf43926],
    ['pako', () => same(pako.ungzip(place(pako.gzip(sample))), sample)],
    ['pako with text', () => pako.inflate(pako.deflate('é'), { to: 'string' }) === 'é'],
    ['pako 1', () => pako1.inflate(pako1.deflate('é\ud800'), { to: 'string' }) === 'é\ud800'],
    ...CODECS.filter(([, codec]) => codec.decodeAsync).map(([name, codec]) => [
      `${name} with a signal`,
      async () => {
        const packed = await codec.encodeAsync(sample, { signal });
        return same(await codec.decodeAsync(moved(packed), { signal }), sample);
      },
    ]),
  ]);
}

/** Resolves to the output, or to the errors of both sides. */
async function pipe(bytes, stream) {
  const writer = stream.writable.getWriter();
  const read = async () => {
    const output = [];
    for (const reader = stream.readable.getReader(); ;) {
      const { done, value } = await reader.read();
      if (done) return Uint8Array.from(output);
      for (const byte of value) output.push(byte);
    }
  };
  const sides = await Promise.allSettled([
    read(),
    writer.closed,
    writer.write(bytes),
    writer.close(),
  ]);
  return (
    sides[0].value ??
    sides
      .slice(0, 2)
      .map(({ reason }) => reason?.code ?? reason)
      .join()
  );
}

/** `Controller` may be the `AbortController` of another realm. */
export function tryStreams(Controller = AbortController) {
  const trials = STREAMING.flatMap(([name, codec]) => {
    const sample = SAMPLE.slice(0, 4000);
    const encoded = () => pipe(sample, codec.encodeStream());
    const decoded = async (options) => pipe(await encoded(), codec.decodeStream(options));
    const aborted = async (open) => {
      const controller = new Controller();
      const stream = open({ signal: controller.signal });
      controller.abort('stop');
      return (await pipe(sample, stream)) === 'stop,stop';
    };
    const cutOff = async () => pipe((await encoded()).slice(0, 1), codec.decodeStream());
    return Object.entries({
      streams: async () => same(await decoded(), sample),
      limit: async () => (await decoded({ maxOutputLength: 3999 })) === 'OUTPUT_LIMIT,OUTPUT_LIMIT',
      signal: async () => (await aborted(codec.encodeStream)) && aborted(codec.decodeStream),
      'cut off': async () => /^([A-Z_]+),\1$/.test(await cutOff()),
    }).map(([trial, run]) => [`${name}, ${trial}`, run]);
  });
  return failuresOf(trials);
}

export function tryWorkers() {
  const text = Uint8Array.from({ length: 1_200_000 }, (_, i) => SAMPLE[i % SAMPLE.length]);
  const agrees = async (codec, level) => {
    const file = await codec.encodeAsync(text, { level, workers: 2 });
    const restored = await codec.decodeAsync(file, { workers: 2 });
    return same(file, codec.encode(text, { level })) && same(restored, text);
  };
  const abortsHostileProgram = () => {
    const counters = `ip${`r${'i'.repeat(255)}p`.repeat(6)}ridl${'dql'.repeat(6)}q`;
    const controller = new AbortController();
    const onProgress = ({ fraction }) => fraction >= 0.8 && controller.abort('stop');
    const options = { maxSteps: Infinity, signal: controller.signal, onProgress };
    return container.decodeAsync(container.pack(counters), options).then(
      () => false,
      (reason) => reason === 'stop',
    );
  };
  // At these levels, the text is long enough for workers to start.
  return failuresOf([
    ['bzip2 on workers', () => agrees(bzip2, 1)],
    ['gzip on workers', () => agrees(deflate.gzip, 9)],
    ['an aborted program', abortsHostileProgram],
    [
      'container on workers',
      async () => same(await container.decodeAsync(await container.encodeAsync(SAMPLE)), SAMPLE),
    ],
  ]);
}
