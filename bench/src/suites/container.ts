import { decode, encode, pack, unpack } from '@dopql/container';
import { generate } from '@dopql/vm';
import { assertSame, benchCase, type Case } from '../case.js';
import { corpusFile, growthCases, once, standardInputs } from '../inputs.js';
import { filter, nativePeer } from '../native.js';

const program = once(() => generate(corpusFile('lcet10.txt')));
const ascii = (bytes: unknown): string => new TextDecoder().decode(bytes as Uint8Array);

/** Any sample as a loop-free program of the same length and the same repetitions. */
function asProgram(sample: Uint8Array): string {
  return ascii(sample.map((byte) => 'lrido'.charCodeAt(byte % 5)));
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
    run: (text) => unpack(text),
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
  ...standardInputs.flatMap(([name, message]) => [
    benchCase({
      name: `encode, ${name}`,
      input: message,
      run: (bytes) => encode(bytes),
      check: (text, bytes) => assertSame(decode(text as string), bytes),
      reportSize: true,
    }),
    benchCase<string>({
      name: `decode, ${name}`,
      input: () => encode(message()),
      bytes: () => message().length,
      run: (text) => decode(text),
      check: (bytes) => assertSame(bytes, message()),
    }),
  ]),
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
    run: (text) => unpack(text),
    check: (source, sample) => assertSame(source, asProgram(sample)),
  }),
];
