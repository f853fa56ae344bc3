import { createRequire } from 'node:module';
import * as arithmetic from '@dopql/arithmetic';
import { assertSame, benchCase, type Case, type Contender } from '../case.js';
import { corpusFile, joinedCorpus, once, standardInputs } from '../inputs.js';
import { corpus, roundTripCases, roundTripGrowth } from '../round-trip.js';
import type { ByteCodec, NamedInput } from '../round-trip.js';

interface Peer {
  compressFile(bytes: Uint8Array): Uint8Array;
  decompressFile(bytes: Uint8Array): Uint8Array;
}
type Targets = Pick<Contender, 'target' | 'goal'>;

const compressjs = once(() => createRequire(import.meta.url)('compressjs') as Record<string, Peer>);

const { ppm, staticRange } = arithmetic;
const textbook: ByteCodec = {
  encode: (bytes) => ppm.encode(bytes, { estimator: 'textbook' }),
  decode: ppm.decode,
};

/** `peer` names a codec of compressjs. */
function besideCompressjs(
  name: string,
  codec: ByteCodec,
  input: NamedInput,
  peer: string,
  targets: Targets = {},
): Case[] {
  const [, original] = input;
  const encode = (bytes: Uint8Array): Uint8Array => compressjs()[peer].compressFile(bytes);
  const decode = (bytes: Uint8Array): Uint8Array => compressjs()[peer].decompressFile(bytes);
  const check = (result: unknown): void => assertSame(decode(result as Uint8Array), original());
  const shared = { name: `compressjs ${peer}`, ...targets };
  return roundTripCases(name, codec, input, {
    encode: [{ ...shared, run: encode, check }],
    decode: [{ ...shared, input: () => encode(original()), run: decode }],
  });
}

/** A byte codec as a user would write it on the public coder. It knows the corpus's length. */
function onModel(createModel: () => arithmetic.AdaptiveModel | arithmetic.StaticModel): ByteCodec {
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
const alice: NamedInput = ['alice29.txt', once(() => corpusFile('alice29.txt'))];
const kennedy: NamedInput = ['kennedy.xls', once(() => corpusFile('kennedy.xls'))];

export const cases: Case[] = [
  ...standardInputs.flatMap((input) => roundTripCases('', arithmetic, input)),
  ...besideCompressjs('', arithmetic, alice, 'FenwickModel'),
  ...roundTripCases('staticRange', staticRange),
  ...besideCompressjs('staticRange', staticRange, alice, 'Simple'),
  ...roundTripCases('AdaptiveModel', onAdaptive),
  ...roundTripCases('StaticModel', onStatic),
  exactCase,
  ...standardInputs.flatMap((input) => roundTripCases('ppm', ppm, input)),
  ...besideCompressjs('ppm', ppm, alice, 'PPM', PPM_TARGETS),
  // The peer takes some ten seconds for each run on the corpus.
  ...besideCompressjs('ppm and its peer', ppm, corpus, 'PPM', PPM_TARGETS).map((comparison) => ({
    ...comparison,
    long: true,
  })),
  ...roundTripCases('ppm', ppm, kennedy),
  ...roundTripCases('textbook ppm', textbook, alice),
  ...roundTripGrowth('', arithmetic, 1_000_000),
  ...roundTripGrowth('ppm', ppm, 1_000_000),
];
