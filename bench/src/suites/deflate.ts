import { gunzipSync, gzipSync } from 'node:zlib';
import { gzip } from '@dopql/deflate';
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

export const cases: Case[] = [
  ...bigInputs.flatMap((input) => [
    encodeCase(
      input,
      6,
      [...encoders(6, { target: 1.3 }), libdeflate('-6', { goal: 1 })],
      (bytes) => gzipSync(bytes).length,
    ),
    decodeCase(input, [...decoders({ target: 1.2 }), libdeflate('-d', { goal: 1 })]),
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
