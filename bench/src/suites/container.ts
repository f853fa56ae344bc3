import { join } from 'node:path';
import { decode, decodeAsync, encode, encodeAsync, pack, unpack } from '@dopql/container';
import { generate } from '@dopql/vm';
import { baselinePeer } from '../baseline.js';
import {
  assertSame,
  benchCase,
  SelfTimed,
  type Case,
  type Contender,
  type Input,
} from '../case.js';
import {
  corpusFile,
  growthCases,
  largeInputs,
  once,
  standardInputs,
  workspace,
} from '../inputs.js';
import { filter, hasProgram, nativePeer, timeProgram } from '../native.js';
import type { NamedInput } from '../round-trip.js';

const program = once(() => generate(corpusFile('lcet10.txt')));
const ascii = (bytes: unknown): string => new TextDecoder().decode(bytes as Uint8Array);

/** Any sample as a loop-free program of the same length and the same repetitions. */
function asProgram(sample: Uint8Array): string {
  return ascii(sample.map((byte) => 'lrido'.charCodeAt(byte % 5)));
}

type Peers = [encoders: Contender<Uint8Array>[], decoders: Contender[]];
type Container = { encode: typeof encode; decode: typeof decode };

/** The checks and inputs that suit a peer which reads or writes bzip2. */
function asBzip2(message: () => Uint8Array): [Partial<Contender<Uint8Array>>, Partial<Contender>] {
  return [
    { check: (packed) => assertSame(filter(['bzip2', '-d'], packed as Uint8Array), message()) },
    { input: () => filter(['bzip2', '-9'], message()) },
  ];
}

function libbz2<In extends Input>(verb: 'compress' | 'decompress'): Contender<In> {
  return {
    name: 'libbz2',
    available: () => hasProgram('python3'),
    async run(input) {
      const { result } = await timeProgram(
        ['python3', join(workspace, 'bench/peers/libbz2.py'), verb],
        input,
      );
      return new SelfTimed((result as Buffer).readDoubleLE(), (result as Buffer).subarray(8));
    },
    goal: 1,
  };
}

/** Message to `.dopqlz` and back, by the synchronous calls or else the asynchronous ones. */
function messageCases(
  [name, message]: NamedInput,
  [encoders, decoders]: Peers,
  rest: Pick<Case, 'memoryTarget' | 'stallTarget' | 'peakMemory'> = {},
): Case[] {
  const [write, read] = rest.stallTarget ? [encodeAsync, decodeAsync] : [encode, decode];
  const suffix = rest.stallTarget ? 'Async' : '';
  return [
    benchCase<Uint8Array>({
      name: `encode${suffix}, ${name}`,
      input: message,
      run: (bytes) => write(bytes),
      check: (text, bytes) => assertSame(decode(text as string), bytes),
      reportSize: true,
      peers: encoders,
      ...rest,
    }),
    benchCase<Input>({
      name: `decode${suffix}, ${name}`,
      input: () => encode(message()),
      bytes: () => message().length,
      run: (text) => read(text),
      check: (bytes) => assertSame(bytes, message()),
      peers: decoders,
      ...rest,
    }),
  ];
}

function longCases(input: NamedInput): Case[] {
  const [writing, reading] = asBzip2(input[1]);
  const compressor = nativePeer(['bzip2', '-9'], { ...writing, target: 1, goal: 2 });
  const decompressor = nativePeer(['bzip2', '-d'], { ...reading, target: 0.8, goal: 1.5 });
  return messageCases(input, [[compressor], [decompressor]], { memoryTarget: 20 });
}

function asyncCases(input: NamedInput): Case[] {
  const aim = { name: 'the synchronous call', target: 0.8, goal: 1.5 };
  const peers: Peers = [
    [{ ...aim, run: (bytes) => encode(bytes) }],
    [{ ...aim, run: (text) => decode(text) }],
  ];
  return messageCases(input, peers, { stallTarget: 0.05, peakMemory: () => undefined });
}

function shortCases(length: number): Case[] {
  const message = once<Uint8Array>(() => corpusFile('alice29.txt').slice(1000, 1000 + length));
  const [writing, reading] = asBzip2(message);
  return messageCases(
    [`${length} B of prose`, message],
    [
      [
        { ...libbz2<Uint8Array>('compress'), ...writing },
        baselinePeer('container', (old: Container, bytes: Uint8Array) => old.encode(bytes)),
      ],
      [
        { ...libbz2('decompress'), ...reading },
        baselinePeer('container', (old: Container, text: Input) => old.decode(text)),
      ],
    ],
  );
}

/** `unpack` gives a string in pieces, which the engine joins at the first look. That is timed too. */
function unpackJoined(text: string | Uint8Array): string {
  const source = unpack(text);
  return source.includes('\0') ? '' : source;
}

export const cases: Case[] = [
  benchCase<string>({
    name: 'pack, program for lcet10.txt',
    input: program,
    run: (source) => pack(source),
    check: (text, source) => assertSame(unpack(text as string), source),
    reportSize: true,
    memoryTarget: 8,
    peers: [
      nativePeer(['bzip2', '-9'], {
        check: (packed, source) =>
          assertSame(ascii(filter(['bzip2', '-d'], packed as Uint8Array)), source),
        target: 3,
        goal: 6,
      }),
    ],
  }),
  benchCase<string | Uint8Array>({
    name: 'unpack, program for lcet10.txt',
    input: () => pack(program()),
    bytes: () => program().length,
    run: unpackJoined,
    check: (source) => assertSame(source, program()),
    memoryTarget: 8,
    peers: [
      nativePeer(['bzip2', '-d'], {
        input: () => filter(['bzip2', '-9'], program()),
        check: (source) => assertSame(ascii(source), program()),
        target: 1,
        goal: 3,
      }),
    ],
  }),
  ...[standardInputs[0], ...largeInputs].flatMap(longCases),
  ...largeInputs.flatMap(asyncCases),
  ...[140, 1000, 10_000].flatMap(shortCases),
  ...growthCases<Uint8Array>({
    name: 'encode',
    length: 4e6,
    prepare: (sample) => sample,
    run: (message) => encode(message),
    check: (text, sample) => assertSame(decode(text as string), sample),
  }),
  ...growthCases<string>({
    name: 'decode',
    length: 4e6,
    prepare: (sample) => encode(sample),
    run: (text) => decode(text),
    check: assertSame,
  }),
  ...growthCases<string>({
    name: 'pack',
    length: 4e6,
    prepare: asProgram,
    run: (source) => pack(source),
    check: (text, sample) => assertSame(unpack(text as string), asProgram(sample)),
  }),
  ...growthCases<string>({
    name: 'unpack',
    length: 4e6,
    prepare: (sample) => pack(asProgram(sample)),
    run: unpackJoined,
    check: (source, sample) => assertSame(source, asProgram(sample)),
  }),
];
