import { constants, createDeflateRaw, gunzipSync, gzipSync, inflateRawSync } from 'node:zlib';
import { createEncoder, gzip } from '@dopql/deflate';
import * as fflate from 'fflate';
import * as pako from 'pako';
import { assertSame, benchCase, type Case, type Contender } from '../case.js';
import { largeInputs, once, standardInputs } from '../inputs.js';
import { filter, hasProgram, nativePeer } from '../native.js';
import { roundTripGrowth, type NamedInput } from '../round-trip.js';

type Peer = Contender<Uint8Array>;
type Aim = Pick<Peer, 'target' | 'goal'>;
/** The most bytes that we may write for an input, or nothing where the peer is missing. */
type SizeTarget = (bytes: Uint8Array) => number | undefined;

const [corpus, ...smallInputs] = standardInputs;
const bigInputs = [corpus, ...largeInputs];

const sizeBy =
  (command: string[], margin = 1): SizeTarget =>
  (bytes) =>
    hasProgram(command[0]) ? margin * filter(command, bytes).length : undefined;

function encodeCase(
  [name, input]: NamedInput,
  level: number,
  peers: Peer[],
  sizeTarget?: SizeTarget,
): Case {
  const readBack = (result: unknown): void => assertSame(gunzipSync(result as Uint8Array), input());
  const limit = once(() => sizeTarget?.(input()) ?? Infinity);
  return benchCase<Uint8Array>({
    name: `encode, level ${level}, ${name}`,
    input,
    run: (bytes) => gzip.encode(bytes, { level }),
    check(result) {
      readBack(result);
      const { length } = result as Uint8Array;
      if (length > limit()) throw new Error(`${length} bytes miss the size target of ${limit()}`);
    },
    reportSize: true,
    peers: peers.map((peer) => ({ ...peer, check: readBack })),
  });
}

/** Every decoder reads what zlib wrote. */
function decodeCase([name, source]: NamedInput, peers: Peer[]): Case {
  return benchCase<Uint8Array>({
    name: `decode, ${name}`,
    input: once(() => gzipSync(source())),
    bytes: () => source().length,
    run: (bytes) => gzip.decode(bytes),
    check: (result) => assertSame(result, source()),
    peers,
  });
}

function encoders(level: 1 | 6 | 9, zlibAim: Aim = {}, fflateAim: Aim = {}): Peer[] {
  return [
    { name: 'node:zlib', run: (bytes) => gzipSync(bytes, { level }), ...zlibAim },
    { name: 'fflate', run: (bytes) => fflate.gzipSync(bytes, { level }), ...fflateAim },
    { name: 'pako', run: (bytes) => pako.gzip(bytes, { level }) },
  ];
}

function decoders(zlibAim: Aim, fflateAim: Aim = {}): Peer[] {
  return [
    { name: 'node:zlib', run: (bytes) => gunzipSync(bytes), ...zlibAim },
    { name: 'fflate', run: (bytes) => fflate.gunzipSync(bytes), ...fflateAim },
    { name: 'pako', run: (bytes) => pako.ungzip(bytes) },
  ];
}

/** The default of 16 KiB makes zlib return to JavaScript far more often. */
const zlibWithLargeChunks: Peer = {
  name: 'node:zlib, 1 MiB chunks',
  run: (bytes) => gunzipSync(bytes, { chunkSize: 2 ** 20 }),
  target: 1.2,
  goal: 1.3,
};

const libdeflate = (flag: string, aim: Aim = {}): Peer =>
  nativePeer(['libdeflate-gzip', flag], aim);

function onTwoWorkers(input: NamedInput): Case {
  const oneThread: Peer = { name: 'our one thread', run: (bytes) => gzip.encode(bytes) };
  return {
    ...encodeCase([`${input[0]}, two workers`, input[1]], 6, [oneThread]),
    run: (bytes) => gzip.encodeAsync(bytes, { workers: 2 }),
    peakMemory: () => undefined,
  };
}

const MESSAGE = 200;

/** Deals `bytes` out as messages to `count` streams in turn. Returns each stream's output. */
function sendMessages(
  bytes: Uint8Array,
  count: number,
  open: (output: Uint8Array[]) => (message: Uint8Array) => void,
): Uint8Array[][] {
  const outputs = Array.from({ length: count }, (): Uint8Array[] => []);
  const senders = outputs.map(open);
  for (let i = 0; i * MESSAGE < bytes.length; i++) {
    senders[i % count](bytes.subarray(i * MESSAGE, (i + 1) * MESSAGE));
  }
  return outputs;
}

async function zlibFlushedLength(messages: Uint8Array[]): Promise<number> {
  const stream = createDeflateRaw({ flush: constants.Z_SYNC_FLUSH });
  for (const message of messages) stream.write(message);
  return Buffer.concat(await stream.end().toArray()).length;
}

/** Each message is flushed. With many streams, each must index its window again for every message. */
function flushCase([name, source]: NamedInput, count: number, pakoAim: Aim = {}): Case {
  const input = once(() => source().subarray(0, count === 1 ? 1_000_000 : 6_000_000));
  const sent = once(() => sendMessages(input(), count, (all) => (message) => all.push(message)));
  const zlibLength = once(async () => {
    let length = 0;
    for (const messages of sent()) length += await zlibFlushedLength(messages);
    return length;
  });
  function readBack(result: unknown): void {
    (result as Uint8Array[][]).forEach((output, i) => {
      const data = inflateRawSync(Buffer.concat(output), { finishFlush: constants.Z_SYNC_FLUSH });
      assertSame(data, Buffer.concat(sent()[i]));
    });
  }
  const ours = (output: Uint8Array[]) => {
    const encoder = createEncoder();
    return (message: Uint8Array) => output.push(encoder.push(message), encoder.flush());
  };
  const pakos = (output: Uint8Array[]) => {
    const deflator = new pako.Deflate({ raw: true });
    deflator.onData = (piece) => output.push(piece as Uint8Array);
    return (message: Uint8Array) => deflator.push(message, constants.Z_SYNC_FLUSH as 2);
  };
  return benchCase<Uint8Array>({
    name: `flush every ${MESSAGE} B, ${count === 1 ? 'one stream' : `${count} streams`}, ${name}`,
    input,
    run: (bytes) => sendMessages(bytes, count, ours),
    async check(result) {
      readBack(result);
      const { length } = Buffer.concat((result as Uint8Array[][]).flat());
      const limit = Math.floor(1.05 * (await zlibLength()));
      if (length > limit) throw new Error(`${length} bytes miss the size target of ${limit}`);
    },
    peers: [
      {
        name: 'pako',
        run: (bytes) => sendMessages(bytes, count, pakos),
        check: readBack,
        ...pakoAim,
      },
    ],
  });
}

export const cases: Case[] = [
  ...bigInputs.flatMap((input) => [
    encodeCase(
      input,
      6,
      [...encoders(6, { target: 1.3 }), libdeflate('-6', { goal: 1 })],
      (bytes) => gzipSync(bytes).length,
    ),
    decodeCase(input, [
      ...decoders({ target: 1.2 }),
      zlibWithLargeChunks,
      libdeflate('-d', { goal: 1 }),
    ]),
  ]),
  ...smallInputs.flatMap((input) => [
    encodeCase(input, 6, encoders(6, {}, { target: 1 })),
    decodeCase(input, decoders({}, { target: 1 })),
  ]),
  ...bigInputs.flatMap((input) => [
    encodeCase(input, 1, [...encoders(1), libdeflate('-1')]),
    encodeCase(input, 9, [nativePeer(['gzip', '-9']), libdeflate('-9')], sizeBy(['gzip', '-9'])),
    encodeCase(input, 10, [libdeflate('-12')], sizeBy(['libdeflate-gzip', '-12'], 1.01)),
  ]),
  ...largeInputs.map(onTwoWorkers),
  ...bigInputs.map((input) => flushCase(input, 1, { target: 1, goal: 2 })),
  flushCase(largeInputs[0], 200),
  ...roundTripGrowth('', gzip, 10_000_000),
  // Up to one full segment: beyond that, time can only grow with the number of segments.
  ...[9, 10].flatMap((level) =>
    roundTripGrowth(
      `level ${level}`,
      { encode: (bytes) => gzip.encode(bytes, { level }), decode: gzip.decode },
      500_000,
    ).filter(({ name }) => name.includes('encode')),
  ),
];
