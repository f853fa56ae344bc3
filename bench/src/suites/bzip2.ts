import { createRequire } from 'node:module';
import type { Duplex } from 'node:stream';
import { decode, decodeAsync, decodeStream, encode, encodeAsync } from '@dopql/bzip2';
import { assertSame, benchCase, type Case, type Contender } from '../case.js';
import {
  corpusFile,
  corpusNames,
  growthCases,
  joinedCorpus,
  once,
  standardInputs,
} from '../inputs.js';
import { filter, hasProgram, nativePeer } from '../native.js';

type Source = () => Uint8Array;
type Peer = Contender<Uint8Array>;

const load = createRequire(import.meta.url);
const compressjs = once(
  () =>
    load('compressjs').Bzip2 as {
      compressFile(bytes: Uint8Array, output: null, level: number): number[];
    },
);
const seekBzip = once(() => load('seek-bzip') as { decode(bytes: Buffer): Uint8Array });
const unbzip2Stream = once(() => load('unbzip2-stream') as () => Duplex);
const wasmBz2 = once(
  () =>
    load('@foxglove/wasm-bz2').init() as Promise<{
      decompress(bytes: Uint8Array, size: number): Uint8Array;
    }>,
);

/** The corpus over and over. A block is a third of it, so no block gains from the repeats. */
const fiftyMegabytes = once<Uint8Array>(() => Buffer.alloc(50e6, joinedCorpus()));

const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Decoders read what bzip2 itself wrote, where it is installed. */
const compressed = (source: Source): Source =>
  once(() => (hasProgram('bzip2') ? filter(['bzip2', '-9'], source()) : encode(source())));

function encodeCase(
  name: string,
  input: Source,
  peers: Peer[],
  run: (bytes: Uint8Array) => unknown = encode,
): Case {
  return benchCase<Uint8Array>({
    name: `encode, ${name}`,
    input,
    run: (bytes) => run(bytes),
    check: (result, bytes) => assertSame(decode(Uint8Array.from(result as Uint8Array)), bytes),
    reportSize: true,
    peers,
  });
}

function decodeCase(
  name: string,
  source: Source,
  peers: Peer[],
  run: (bytes: Uint8Array) => unknown = decode,
): Case {
  return benchCase<Uint8Array>({
    name: `decode, ${name}`,
    input: compressed(source),
    bytes: () => source().length,
    run: (bytes) => run(bytes),
    check: (result) => assertSame(Array.isArray(result) ? Buffer.concat(result) : result, source()),
    peers,
  });
}

const compressjsPeer: Peer = {
  name: 'compressjs',
  run: (bytes) => compressjs().compressFile(bytes, null, 9),
};

function throughUnbzip2Stream(bytes: Uint8Array): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const pieces: Buffer[] = [];
    unbzip2Stream()()
      .on('data', (piece: Buffer) => pieces.push(piece))
      .on('end', () => resolve(Buffer.concat(pieces)))
      .on('error', reject)
      .end(asBuffer(bytes));
  });
}

function npmDecoders(source: Source): Peer[] {
  return [
    {
      name: '@foxglove/wasm-bz2',
      run: async (bytes) => (await wasmBz2()).decompress(bytes, source().length),
    },
    { name: 'seek-bzip', run: (bytes) => seekBzip().decode(asBuffer(bytes)) },
    { name: 'unbzip2-stream', run: throughUnbzip2Stream },
  ];
}

/** Keeps the pieces apart, as a program that writes a file does. */
async function decodeToPieces(bytes: Uint8Array, workers: number): Promise<Uint8Array[]> {
  const pieces: Uint8Array[] = [];
  const sink = new WritableStream<Uint8Array>({ write: (piece) => void pieces.push(piece) });
  const { readable, writable } = decodeStream({ workers });
  const writer = writable.getWriter();
  await Promise.all([readable.pipeTo(sink), writer.write(bytes), writer.close()]);
  return pieces;
}

const [, ...smallInputs] = standardInputs;
const TARGETS = { target: 1, goal: 2 };

export const cases: Case[] = [
  encodeCase('corpus', joinedCorpus, [
    nativePeer(['bzip2', '-9'], TARGETS),
    nativePeer(['lbzip2', '-9', '-n1']),
  ]),
  decodeCase('corpus', joinedCorpus, [
    ...[nativePeer<Uint8Array>(['bzip2', '-d']), ...npmDecoders(joinedCorpus)].map((peer) => ({
      ...peer,
      ...TARGETS,
    })),
    nativePeer(['lbzip2', '-d', '-n1']),
  ]),
  ...smallInputs.flatMap(([name, input]) => [
    encodeCase(name, input, [compressjsPeer]),
    decodeCase(name, input, npmDecoders(input)),
  ]),
  // These rows are for the sizes. compressjs would take seconds on each of the larger files.
  ...corpusNames.map((name) =>
    encodeCase(name, () => corpusFile(name), [
      nativePeer(['bzip2', '-9']),
      ...(name === 'alice29.txt' ? [compressjsPeer] : []),
    ]),
  ),
  encodeCase(
    '50 MB, two workers',
    fiftyMegabytes,
    [
      { name: 'our one thread', run: (bytes) => encode(bytes), target: 1.6 },
      nativePeer(['lbzip2', '-9', '-n2'], { goal: 1 }),
    ],
    (bytes) => encodeAsync(bytes, { workers: 2 }),
  ),
  decodeCase(
    '50 MB, two workers',
    fiftyMegabytes,
    [
      { name: 'our one thread', run: (bytes) => decode(bytes), target: 1.6 },
      nativePeer(['lbzip2', '-d', '-n2'], { goal: 1 }),
    ],
    (bytes) => decodeAsync(bytes, { workers: 2 }),
  ),
  decodeCase(
    '50 MB, two workers, stream',
    fiftyMegabytes,
    [
      { name: 'our one thread', run: (bytes) => decodeToPieces(bytes, 1), target: 1.6 },
      nativePeer(['lbzip2', '-d', '-n2'], { goal: 1 }),
    ],
    (bytes) => decodeToPieces(bytes, 2),
  ),
  // Up to one full block: beyond that, time can only grow with the number of blocks.
  ...growthCases<Uint8Array>({
    name: 'encode',
    length: 900_000,
    prepare: (sample) => sample,
    run: (bytes) => encode(bytes),
    check: (result, sample) => assertSame(decode(result as Uint8Array), sample),
  }),
  ...growthCases<Uint8Array>({
    name: 'decode',
    length: 900_000,
    prepare: (sample) => encode(sample),
    run: (bytes) => decode(bytes),
    check: assertSame,
  }),
];
