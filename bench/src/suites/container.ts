import { decode, encode, pack, unpack } from '@dopql/container';
import { generate } from '@dopql/vm';
import { assertSame, benchCase, type Case } from '../case.js';
import { corpusFile, growthCases, largeInputs, once, standardInputs } from '../inputs.js';
import { filter, nativePeer } from '../native.js';
import type { NamedInput } from '../round-trip.js';

const program = once(() => generate(corpusFile('lcet10.txt')));
const ascii = (bytes: unknown): string => new TextDecoder().decode(bytes as Uint8Array);

/** Any sample as a loop-free program of the same length and the same repetitions. */
function asProgram(sample: Uint8Array): string {
  return ascii(sample.map((byte) => 'lrido'.charCodeAt(byte % 5)));
}

/** The main job, and for a long message bzip2 on the same one. */
function messageCases([name, message]: NamedInput, isLong: boolean): Case[] {
  const memoryTarget = isLong ? 20 : undefined;
  const compressor = nativePeer<Uint8Array>(['bzip2', '-9'], {
    check: (packed, bytes) => assertSame(filter(['bzip2', '-d'], packed as Uint8Array), bytes),
    target: 1,
    goal: 2,
  });
  const decompressor = nativePeer<string | Uint8Array>(['bzip2', '-d'], {
    input: () => filter(['bzip2', '-9'], message()),
    target: 0.8,
    goal: 1.5,
  });
  return [
    benchCase({
      name: `encode, ${name}`,
      input: message,
      run: (bytes) => encode(bytes),
      check: (text, bytes) => assertSame(decode(text as string), bytes),
      reportSize: true,
      memoryTarget,
      peers: isLong ? [compressor] : [],
    }),
    benchCase<string | Uint8Array>({
      name: `decode, ${name}`,
      input: () => encode(message()),
      bytes: () => message().length,
      run: (text) => decode(text),
      check: (bytes) => assertSame(bytes, message()),
      memoryTarget,
      peers: isLong ? [decompressor] : [],
    }),
  ];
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
  ...[standardInputs[0], ...largeInputs].flatMap((input) => messageCases(input, true)),
  ...standardInputs.slice(1).flatMap((input) => messageCases(input, false)),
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
