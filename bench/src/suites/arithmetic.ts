import { createRequire } from 'node:module';
import * as arithmetic from '@dopql/arithmetic';
import { assertSame, benchCase, type Case, type Contender } from '../case.js';
import { corpusFile, growthCases, joinedCorpus, once, standardInputs } from '../inputs.js';

interface Codec {
  encode(bytes: Uint8Array): Uint8Array;
  decode(bytes: Uint8Array): Uint8Array;
}
interface Peer {
  compressFile(bytes: Uint8Array): Uint8Array;
  decompressFile(bytes: Uint8Array): Uint8Array;
}
type Targets = Pick<Contender, 'target' | 'goal'>;

const compressjs = once(() => createRequire(import.meta.url)('compressjs') as Record<string, Peer>);

const { ppm, staticRange } = arithmetic;
const textbook: Codec = {
  encode: (bytes) => ppm.encode(bytes, { estimator: 'textbook' }),
  decode: ppm.decode,
};

/** `peer` names a codec of compressjs. */
function codecCases(
  prefix: string,
  codec: Codec,
  [inputName, input]: [string, () => Uint8Array],
  peer?: string,
  targets: Targets = {},
): Case[] {
  const peers = peer === undefined ? [] : [peer];
  return [
    benchCase<Uint8Array>({
      name: `${prefix}encode, ${inputName}`,
      input,
      run: (bytes) => codec.encode(bytes),
      check: (result, bytes) => assertSame(codec.decode(result as Uint8Array), bytes),
      reportSize: true,
      peers: peers.map((name) => ({
        name: `compressjs ${name}`,
        run: (bytes) => compressjs()[name].compressFile(bytes),
        check: (result, bytes) =>
          assertSame(compressjs()[name].decompressFile(result as Uint8Array), bytes),
        ...targets,
      })),
    }),
    benchCase<Uint8Array>({
      name: `${prefix}decode, ${inputName}`,
      input: () => codec.encode(input()),
      bytes: () => input().length,
      run: (bytes) => codec.decode(bytes),
      check: (result) => assertSame(result, input()),
      peers: peers.map((name) => ({
        name: `compressjs ${name}`,
        input: () => compressjs()[name].compressFile(input()),
        run: (bytes) => compressjs()[name].decompressFile(bytes),
        ...targets,
      })),
    }),
  ];
}

function codecGrowth(prefix: string, codec: Codec, length: number): Case[] {
  return [
    ...growthCases<Uint8Array>({
      name: `${prefix}encode`,
      length,
      prepare: (sample) => sample,
      run: (bytes) => codec.encode(bytes),
      check: (result, sample) => assertSame(codec.decode(result as Uint8Array), sample),
    }),
    ...growthCases<Uint8Array>({
      name: `${prefix}decode`,
      length,
      prepare: (sample) => codec.encode(sample),
      run: (bytes) => codec.decode(bytes),
      check: assertSame,
    }),
  ];
}

/** A byte codec as a user would write it on the public coder. It knows the corpus's length. */
function onModel(createModel: () => arithmetic.AdaptiveModel | arithmetic.StaticModel): Codec {
  return {
    encode(bytes) {
      const [model, encoder] = [createModel(), new arithmetic.RangeEncoder()];
      for (let i = 0; i < bytes.length; i++) model.encode(encoder, bytes[i]);
      return encoder.finish();
    },
    decode(coded) {
      const [model, decoder] = [createModel(), new arithmetic.RangeDecoder(coded)];
      const bytes = new Uint8Array(joinedCorpus().length);
      for (let i = 0; i < bytes.length; i++) bytes[i] = model.decode(decoder);
      return bytes;
    },
  };
}

const corpusCounts = once(() => {
  const counts = new Int32Array(256);
  for (const byte of joinedCorpus()) counts[byte]++;
  return counts;
});
const onAdaptive = onModel(() => new arithmetic.AdaptiveModel(256));
const onStatic = onModel(() => new arithmetic.StaticModel(corpusCounts()));

const LETTERS = { A: 0.2, B: 0.1, C: 0.2, D: 0.05, E: 0.3, F: 0.05, $: 0.1 };
const exactCase = benchCase<string>({
  name: 'exact.encode, 101 symbols',
  input: () => `${'CAFE'.repeat(25)}$`,
  run: (message) => arithmetic.exact.encode(message, LETTERS),
  check(result, message) {
    const symbols = arithmetic.exact.decode(result as string, LETTERS, { terminator: '$' });
    assertSame(symbols.join(''), message);
  },
});

const PPM_TARGETS = { target: 10, goal: 30 };
const corpus: [string, () => Uint8Array] = ['corpus', joinedCorpus];
const alice: typeof corpus = ['alice29.txt', once(() => corpusFile('alice29.txt'))];
const kennedy: typeof corpus = ['kennedy.xls', once(() => corpusFile('kennedy.xls'))];

export const cases: Case[] = [
  ...standardInputs.flatMap((input) => codecCases('', arithmetic, input)),
  ...codecCases('', arithmetic, alice, 'FenwickModel'),
  ...codecCases('staticRange.', staticRange, corpus),
  ...codecCases('staticRange.', staticRange, alice, 'Simple'),
  ...codecCases('AdaptiveModel ', onAdaptive, corpus),
  ...codecCases('StaticModel ', onStatic, corpus),
  exactCase,
  ...standardInputs.flatMap((input) => codecCases('ppm.', ppm, input)),
  // The peer takes some ten seconds for each run on the corpus, so that comparison needs `--long`.
  ...codecCases('ppm.', ppm, alice, 'PPM', PPM_TARGETS),
  ...codecCases('ppm.', ppm, ['corpus, beside its peer', joinedCorpus], 'PPM', PPM_TARGETS).map(
    (comparison) => ({ ...comparison, long: true }),
  ),
  ...codecCases('ppm.', ppm, kennedy),
  ...codecCases('textbook ppm.', textbook, alice),
  ...codecGrowth('', arithmetic, 1_000_000),
  ...codecGrowth('ppm.', ppm, 500_000),
];
