import { createRequire } from 'node:module';
import type { Duplex } from 'node:stream';
import { decode, decodeAsync, decodeStream, encode, encodeAsync } from '@dopql/bzip2';
import { assertSame, benchCase, SelfTimed, type Case, type Contender } from '../case.js';
import {
  corpusFile,
  corpusNames,
  joinedCorpus,
  largeInputs,
  once,
  standardInputs,
} from '../inputs.js';
import { filter, hasProgram, nativePeer } from '../native.js';
import { roundTripGrowth } from '../round-trip.js';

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

function encodeCase(name: string, input: Source, peers: Peer[]): Case {
  return benchCase<Uint8Array>({
    name: `encode, ${name}`,
    input,
    run: (bytes) => encode(bytes),
    check: (result, bytes) => assertSame(decode(Uint8Array.from(result as Uint8Array)), bytes),
    reportSize: true,
    peers,
  });
}

function decodeCase(name: string, source: Source, peers: Peer[]): Case {
  return benchCase<Uint8Array>({
    name: `decode, ${name}`,
    input: compressed(source),
    bytes: () => source().length,
    run: (bytes) => decode(bytes),
    check: (result) => assertSame(result, source()),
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

/** Checks each piece and lets it go, as a program that writes a file does. Returns their length. */
async function decodeInPieces(bytes: Uint8Array, workers: number): Promise<number> {
  let length = 0;
  function write(piece: Uint8Array): void {
    const expected = fiftyMegabytes().subarray(length, (length += piece.length));
    if (Buffer.compare(piece, expected) !== 0) throw new Error('wrong piece');
  }
  const { readable, writable } = decodeStream({ workers });
  const writer = writable.getWriter();
  await Promise.all([
    readable.pipeTo(new WritableStream({ write })),
    writer.write(bytes),
    writer.close(),
  ]);
  return length;
}

type Run = (bytes: Uint8Array) => Promise<unknown>;

/** Workers stop after two idle seconds, as while the peers run. An untimed call starts them again. */
function warm(run: Run): Run {
  return async (bytes) => {
    await run(bytes);
    const start = performance.now();
    const result = await run(bytes);
    return new SelfTimed((performance.now() - start) / 1000, result);
  };
}

/** Ours on two workers, beside ours on one thread, timed alike, and lbzip2. */
function onTwoWorkers(
  base: Case,
  run: (bytes: Uint8Array, workers: number) => Promise<unknown>,
  lbzip2: Peer,
): Case {
  const oneThread = { name: 'our one thread', run: warm((bytes) => run(bytes, 1)), target: 1.6 };
  return {
    ...base,
    run: warm((bytes) => run(bytes, 2)),
    peers: [oneThread, lbzip2],
    peakMemory: () => undefined,
  } as Case;
}

const lbzip2Decode = nativePeer<Uint8Array>(['lbzip2', '-d', '-n2'], {
  check: (result) => assertSame(result, fiftyMegabytes()),
  goal: 1,
});

const workerCases = [
  onTwoWorkers(
    encodeCase('50 MB, two workers', fiftyMegabytes, []),
    async (bytes, workers) => (workers === 1 ? encode(bytes) : encodeAsync(bytes, { workers })),
    nativePeer(['lbzip2', '-9', '-n2'], { goal: 1 }),
  ),
  onTwoWorkers(
    decodeCase('50 MB, two workers', fiftyMegabytes, []),
    async (bytes, workers) => (workers === 1 ? decode(bytes) : decodeAsync(bytes, { workers })),
    lbzip2Decode,
  ),
  onTwoWorkers(
    {
      ...decodeCase('50 MB, two workers, stream', fiftyMegabytes, []),
      check: (length) => assertSame([length], [fiftyMegabytes().length]),
    },
    decodeInPieces,
    lbzip2Decode,
  ),
];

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
  ...largeInputs.flatMap(([name, input]) => [
    encodeCase(name, input, [
      nativePeer(['bzip2', '-9'], TARGETS),
      nativePeer(['lbzip2', '-9', '-n1']),
    ]),
    decodeCase(name, input, [
      nativePeer(['bzip2', '-d'], TARGETS),
      nativePeer(['lbzip2', '-d', '-n1']),
    ]),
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
  ...workerCases,
  // Up to one full block: beyond that, time can only grow with the number of blocks.
  ...roundTripGrowth('', { encode, decode }, 900_000),
];
