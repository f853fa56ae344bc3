/** The pair of cases that every byte codec has: encode and decode, each checked by the other. */
import { assertSame, benchCase, type Case } from './case.js';
import { joinedCorpus } from './inputs.js';

export interface ByteCodec {
  encode(bytes: Uint8Array): Uint8Array;
  decode(bytes: Uint8Array): Uint8Array;
}

/** Speeds count the uncompressed bytes, in both directions. */
export function roundTripCases(
  name: string,
  codec: ByteCodec,
  [inputName, input]: [string, () => Uint8Array] = ['corpus', joinedCorpus],
): Case[] {
  return [
    benchCase({
      name: `${name} encode, ${inputName}`,
      input,
      run: (bytes) => codec.encode(bytes),
      check: (encoded, bytes) => assertSame(codec.decode(encoded as Uint8Array), bytes),
      reportSize: true,
    }),
    benchCase({
      name: `${name} decode, ${inputName}`,
      input: () => codec.encode(input()),
      bytes: () => input().length,
      run: (encoded) => codec.decode(encoded),
      check: (bytes) => assertSame(bytes, input()),
    }),
  ];
}
