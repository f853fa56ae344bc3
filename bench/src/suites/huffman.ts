import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import * as huffman from '@dopql/huffman';
import { assertSame, benchCase, type Case } from '../case.js';
import { growthCases, joinedCorpus, once, standardInputs } from '../inputs.js';

interface Codec {
  encode(bytes: Uint8Array): Uint8Array;
  decode(bytes: Uint8Array): Uint8Array;
}
type Targets = Partial<Record<keyof Codec, { target: number; goal: number }>>;

const PEER = 'node:zlib Z_HUFFMAN_ONLY';
const TARGETS: Targets = { encode: { target: 2, goal: 5 }, decode: { target: 1.5, goal: 5 } };

const deflate = (bytes: Uint8Array): Uint8Array =>
  deflateRawSync(bytes, { strategy: constants.Z_HUFFMAN_ONLY });

function codecCases(
  label: (verb: string) => string,
  codec: Codec,
  input: () => Uint8Array,
  targets: Targets = {},
): Case[] {
  return [
    benchCase<Uint8Array>({
      name: label('encode'),
      input,
      run: (bytes) => codec.encode(bytes),
      check: (result, bytes) => assertSame(codec.decode(result as Uint8Array), bytes),
      reportSize: true,
      peers: [
        {
          name: PEER,
          run: deflate,
          check: (result, bytes) => assertSame(inflateRawSync(result as Uint8Array), bytes),
          ...targets.encode,
        },
      ],
    }),
    benchCase<Uint8Array>({
      name: label('decode'),
      input: () => codec.encode(input()),
      bytes: () => input().length,
      run: (bytes) => codec.decode(bytes),
      check: (result) => assertSame(result, input()),
      peers: [
        {
          name: PEER,
          input: () => deflate(input()),
          run: (bytes) => inflateRawSync(bytes),
          ...targets.decode,
        },
      ],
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

/** The building blocks on a small, skewed alphabet: how many low zero bits each byte has. */
function symbolCases(): Case[] {
  const symbols = once(() => joinedCorpus().map((byte) => 31 - Math.clz32(byte & -byte || 256)));
  const lengths = once(() => huffman.codeLengths(huffman.countSymbols(symbols(), 9)));
  const encoded = once(() => huffman.encodeSymbols(symbols(), lengths()));
  return [
    benchCase<Uint8Array>({
      name: 'encodeSymbols, nine symbols',
      input: symbols,
      run: (input) => huffman.encodeSymbols(input, lengths()),
      check(result, input) {
        const { bytes, bitLength } = result as huffman.EncodedSymbols;
        assertSame(huffman.decodeSymbols(bytes, lengths(), { bitLength }), input);
      },
    }),
    benchCase<Uint8Array>({
      name: 'decodeSymbols, nine symbols',
      input: () => encoded().bytes,
      bytes: () => symbols().length,
      run: (bytes) => huffman.decodeSymbols(bytes, lengths(), { bitLength: encoded().bitLength }),
      check: (result) => assertSame(result, symbols()),
    }),
  ];
}

const { shannonFano, extended, fgk, vitter } = huffman;

export const cases: Case[] = [
  ...standardInputs.flatMap(([name, input]) =>
    codecCases((verb) => `${verb}, ${name}`, huffman, input, name === 'corpus' ? TARGETS : {}),
  ),
  ...Object.entries({ shannonFano, extended, fgk, vitter }).flatMap(([name, codec]) =>
    codecCases((verb) => `${name}.${verb}, corpus`, codec, joinedCorpus),
  ),
  ...symbolCases(),
  ...codecGrowth('', huffman, 4_000_000),
  ...codecGrowth('vitter.', vitter, 500_000),
];
