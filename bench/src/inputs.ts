/** Benchmark inputs: the corpus where `DOPQL_TEST_DATA` points to it, generated prose otherwise. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fibonacciBytes, proseBytes, randomBytes, repeatedByte } from '@dopql/internal/samples';
import { benchCase, type Case, type Input } from './case.js';

export const workspace = fileURLToPath(new URL('../..', import.meta.url));
const { DOPQL_TEST_DATA } = process.env;
export const corpusFolder = DOPQL_TEST_DATA && join(resolve(workspace, DOPQL_TEST_DATA), 'corpus');

const CORPUS_SIZES = {
  'alice29.txt': 152_089,
  'asyoulik.txt': 125_179,
  'cp.html': 24_603,
  'kennedy.xls': 1_029_744,
  'lcet10.txt': 426_754,
  'plrabn12.txt': 481_861,
  ptt5: 513_216,
};
export type CorpusName = keyof typeof CORPUS_SIZES;
export const corpusNames = Object.keys(CORPUS_SIZES) as CorpusName[];

/** Remembers the result of `compute`, so that suites can share an input without making it early. */
export function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

export function corpusFile(name: CorpusName): Uint8Array {
  if (!corpusFolder) return proseBytes(CORPUS_SIZES[name], corpusNames.indexOf(name));
  return new Uint8Array(readFileSync(join(corpusFolder, name)));
}

export const joinedCorpus = once<Uint8Array>(
  () => new Uint8Array(Buffer.concat(corpusNames.map(corpusFile))),
);

const MACHINE_CODE_LENGTH = 1e7;

function middleOfNode(): Uint8Array {
  const whole = readFileSync(process.execPath);
  const start = Math.max(0, (whole.length - MACHINE_CODE_LENGTH) >> 1);
  return new Uint8Array(whole.subarray(start, start + MACHINE_CODE_LENGTH));
}

/** Source and machine code that outgrow the cache, and that every checkout has. */
export const largeInputs: [name: string, input: () => Uint8Array][] = [
  [
    'typescript.js',
    once(() => new Uint8Array(readFileSync(createRequire(import.meta.url).resolve('typescript')))),
  ],
  ['node', once(middleOfNode)],
];

/** The inputs that a codec's speed is reported on. Call overhead rules the small ones. */
export const standardInputs: [name: string, input: () => Uint8Array][] = [
  ['corpus', joinedCorpus],
  ['10 kB', once(() => joinedCorpus().slice(1000, 11_000))],
  ['100 B', once(() => joinedCorpus().slice(1000, 1100))],
];

const GROWTH_INPUTS = {
  text: proseBytes,
  random: randomBytes,
  'one byte': repeatedByte,
  Fibonacci: fibonacciBytes,
};

export interface Growth<In extends Input> extends Pick<Case<In>, 'run'> {
  name: string;
  /** The larger of the two lengths. */
  length: number;
  /** Makes the input from the sample, as by encoding it for a decoder. Not timed. */
  prepare(sample: Uint8Array): In;
  /** Throws if `result` is wrong for `sample`. */
  check(result: unknown, sample: Uint8Array): void;
}

/** One case for each kind of input, timed at `length` and at a tenth of it. */
export function growthCases<In extends Input>(growth: Growth<In>): Case[] {
  return Object.entries(GROWTH_INPUTS).map(([kind, sample]) => {
    const samples = new Map<In, Uint8Array>();
    const inputOf = (length: number): In => {
      const bytes = sample(length);
      const input = growth.prepare(bytes);
      samples.set(input, bytes);
      return input;
    };
    return benchCase<In>({
      name: `${growth.name} growth, ${kind}`,
      input: () => inputOf(growth.length),
      tenth: () => inputOf(growth.length / 10),
      bytes: () => growth.length,
      run: growth.run,
      check: (result, input) => growth.check(result, samples.get(input) as Uint8Array),
    });
  });
}
