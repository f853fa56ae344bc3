/** The cases that every byte codec has: encode and decode, each checked by the other. */
import { assertSame, benchCase, type Case, type Contender } from './case.js';
import { growthCases, joinedCorpus } from './inputs.js';

export interface ByteCodec {
  encode(bytes: Uint8Array): Uint8Array;
  decode(bytes: Uint8Array): Uint8Array;
}

export type NamedInput = [name: string, input: () => Uint8Array];
export type Peers = Partial<Record<keyof ByteCodec, Contender<Uint8Array>[]>>;

export const corpus: NamedInput = ['corpus', joinedCorpus];

/** `name` is empty for a package's main codec. Speeds count the uncompressed bytes, both ways. */
export function roundTripCases(
  name: string,
  codec: ByteCodec,
  [inputName, input]: NamedInput = corpus,
  peers: Peers = {},
): Case[] {
  return [
    benchCase({
      name: `${name} encode, ${inputName}`.trim(),
      input,
      run: (bytes) => codec.encode(bytes),
      check: (encoded, bytes) => assertSame(codec.decode(encoded as Uint8Array), bytes),
      reportSize: true,
      peers: peers.encode,
    }),
    benchCase({
      name: `${name} decode, ${inputName}`.trim(),
      input: () => codec.encode(input()),
      bytes: () => input().length,
      run: (encoded) => codec.decode(encoded),
      check: (bytes) => assertSame(bytes, input()),
      peers: peers.decode,
    }),
  ];
}

/** Both directions on each kind of input, at `length` and at a tenth of it. */
export function roundTripGrowth(name: string, codec: ByteCodec, length: number): Case[] {
  return [
    ...growthCases<Uint8Array>({
      name: `${name} encode`.trim(),
      length,
      prepare: (sample) => sample,
      run: (bytes) => codec.encode(bytes),
      check: (encoded, sample) => assertSame(codec.decode(encoded as Uint8Array), sample),
    }),
    ...growthCases<Uint8Array>({
      name: `${name} decode`.trim(),
      length,
      prepare: (sample) => codec.encode(sample),
      run: (encoded) => codec.decode(encoded),
      check: assertSame,
    }),
  ];
}
