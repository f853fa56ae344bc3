import { createRequire } from 'node:module';
import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import * as huffman from '@dopql/huffman';
import { seededRandom } from '@dopql/internal/samples';
import { baselinePeer } from '../baseline.js';
import { assertSame, benchCase, type Case } from '../case.js';
import { joinedCorpus, largeInputs, once, standardInputs } from '../inputs.js';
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

/** The parts of hpack.js that code strings. Each string has its length in front. */
const hpack = createRequire(import.meta.url)('hpack.js') as {
  encoder: { create(): { encodeStr(bytes: number[], huffman: true): void; render(): Buffer[] } };
  decoder: { create(): { push(bytes: Uint8Array): void; decodeStr(): number[] } };
};

function hpackEncode(strings: number[][]): Buffer[] {
  const encoder = hpack.encoder.create();
  for (const string of strings) encoder.encodeStr(string, true);
  return encoder.render();
}

/** Eight copies of a byte take as many bytes as its codeword has bits. */
const hpackCode = once(() => {
  const lengthOf = (byte: number): number =>
    Buffer.concat(hpackEncode([new Array<number>(8).fill(byte)])).length - 1;
  return huffman.createCode({ lengths: Array.from({ length: 256 }, (_, byte) => lengthOf(byte)) });
});

const HPACK_BYTES = 120_000;

/** Uses each result at once, as a server does. Keeping thousands would time the garbage collector. */
function joinResults(
  list: Uint8Array[],
  call: (item: Uint8Array) => ArrayLike<number>,
): Uint8Array {
  const joined = new Uint8Array(HPACK_BYTES);
  let length = 0;
  for (const item of list) {
    const result = call(item);
    joined.set(result, length);
    length += result.length;
  }
  return joined.subarray(0, length);
}

/** One call for each string of `length` bytes. The peer keeps one encoder or decoder for them all. */
function hpackCases(length: number): Case[] {
  const text = once(() =>
    joinedCorpus()
      .subarray(0, HPACK_BYTES)
      .map((byte) => Math.max(byte, 0x20)),
  );
  const strings = once(() =>
    Array.from({ length: text().length / length }, (_, i) =>
      text().slice(i * length, (i + 1) * length),
    ),
  );
  const arrays = once(() => strings().map((string) => [...string]));
  const encode = (string: Uint8Array): Uint8Array =>
    hpackCode().encode(string, { padWith: 1 }).bytes;
  const encoded = once(() => strings().map(encode));
  const framed = once(() => Buffer.concat(hpackEncode(arrays())));
  const peerDecode = (bytes: Uint8Array): Uint8Array => {
    const decoder = hpack.decoder.create();
    decoder.push(bytes);
    return joinResults(strings(), () => decoder.decodeStr());
  };
  const decode = (list: Uint8Array[]): Uint8Array =>
    joinResults(list, (bytes) => hpackCode().decode(bytes, { padWith: 1 }));
  const peer = { name: 'hpack.js', target: 1.5, goal: 3 };
  return [
    benchCase<Uint8Array>({
      name: `code.encode, HPACK strings of ${length} B`,
      input: text,
      run: () => joinResults(strings(), encode),
      check(result) {
        assertSame(result, Buffer.concat(encoded()));
        assertSame(decode(encoded()), text());
      },
      peers: [
        {
          ...peer,
          run: () => hpackEncode(arrays()),
          check: (result) => assertSame(peerDecode(Buffer.concat(result as Buffer[])), text()),
        },
      ],
    }),
    benchCase<Uint8Array>({
      name: `code.decode, HPACK strings of ${length} B`,
      input: text,
      run: () => decode(encoded()),
      check: assertSame,
      peers: [{ ...peer, run: () => peerDecode(framed()) }],
    }),
  ];
}

/** Ten million symbols from 20,000, distributed as words are (Zipf's law). A symbol counts as a byte. */
function wideCases(): Case[] {
  const count = 10_000_000;
  const symbols = once(() => {
    const random = seededRandom(1);
    return new Uint16Array(count).map(() => 20_001 ** (random(2 ** 24) / 2 ** 24) - 1);
  });
  const code = once(() => {
    const weights = new Uint32Array(20_000);
    for (const symbol of symbols()) weights[symbol]++;
    return huffman.createCode({ weights });
  });
  const encoded = once(() => code().encode(symbols()));
  const decode = (bytes: Uint8Array): unknown => code().decode(bytes, { count });
  // The baseline codes as many bytes of text.
  const text = once<Uint8Array>(() => new Uint8Array(Buffer.alloc(count, largeInputs[0][1]())));
  const lengths = once(() => huffman.codeLengths(huffman.countSymbols(text())));
  const packed = once(() => huffman.encodeSymbols(text(), lengths()));
  type Huffman = typeof huffman;
  return [
    benchCase<Uint8Array>({
      name: 'code.encode, 10 million symbols from 20,000',
      input: () => new Uint8Array(symbols().buffer),
      bytes: () => count,
      run: () => code().encode(symbols()).bytes,
      check: (bytes) => assertSame(decode(bytes as Uint8Array), symbols()),
      peers: [
        baselinePeer('huffman', (old: Huffman) => old.encodeSymbols(text(), lengths()).bytes, {
          check: (bytes) => assertSame(bytes, packed().bytes),
        }),
      ],
    }),
    benchCase<Uint8Array>({
      name: 'code.decode, 10 million symbols from 20,000',
      input: () => encoded().bytes,
      bytes: () => count,
      run: decode,
      check: (result) => assertSame(result, symbols()),
      peers: [
        baselinePeer(
          'huffman',
          (old: Huffman) => old.decodeSymbols(packed().bytes, lengths(), packed()),
          { check: (result) => assertSame(result, text()) },
        ),
      ],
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
  ...[15, 200].flatMap(hpackCases),
  ...wideCases(),
  ...roundTripGrowth('', huffman, 4_000_000),
  ...roundTripGrowth('vitter', vitter, 500_000),
];
