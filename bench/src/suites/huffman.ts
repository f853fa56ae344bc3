import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import * as huffman from '@dopql/huffman';
import { assertSame, benchCase, type Case } from '../case.js';
import { joinedCorpus, once, standardInputs } from '../inputs.js';
import { roundTripCases, roundTripGrowth, type Peers } from '../round-trip.js';

const deflate = (bytes: Uint8Array): Uint8Array =>
  deflateRawSync(bytes, { strategy: constants.Z_HUFFMAN_ONLY });

function zlibPeers(input: () => Uint8Array): Peers {
  const name = 'node:zlib Z_HUFFMAN_ONLY';
  const aim = (target: number): object => (input === joinedCorpus ? { target, goal: 5 } : {});
  const check = (result: unknown): void =>
    assertSame(inflateRawSync(result as Uint8Array), input());
  return {
    encode: [{ name, run: deflate, check, ...aim(2) }],
    decode: [
      { name, input: () => deflate(input()), run: (bytes) => inflateRawSync(bytes), ...aim(1.5) },
    ],
  };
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
  ...standardInputs.flatMap((input) => roundTripCases('', huffman, input, zlibPeers(input[1]))),
  ...Object.entries({ shannonFano, extended, fgk, vitter }).flatMap(([name, codec]) =>
    roundTripCases(name, codec),
  ),
  ...symbolCases(),
  ...roundTripGrowth('', huffman, 4_000_000),
  ...roundTripGrowth('vitter', vitter, 500_000),
];
