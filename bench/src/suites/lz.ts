import { gifLzw, lz77, lz78, lzw, pdfLzw, tiffLzw, unixCompress } from '@dopql/lz';
import type { Case } from '../case.js';
import { joinedCorpus, standardInputs } from '../inputs.js';
import { filter, nativePeer } from '../native.js';
import { roundTripCases, roundTripGrowth, type ByteCodec, type Peers } from '../round-trip.js';

const TARGETS = { target: 0.7, goal: 1.2 };
/** Without -f, compress fails on input that it cannot shrink. */
const COMPRESS = ['compress', '-f'];

/** Only the corpus takes long enough to be timed beside a whole process. */
const corpusPeers: Peers = {
  encode: [nativePeer(COMPRESS, TARGETS)],
  decode: [
    nativePeer(['compress', '-d'], { input: () => filter(COMPRESS, joinedCorpus()), ...TARGETS }),
  ],
};

const lz78Text: ByteCodec = {
  encode: (bytes) => lz78.encode(bytes, { form: 'text' }),
  decode: lz78.decode,
};

export const cases: Case[] = [
  ...standardInputs.flatMap((input) =>
    roundTripCases('.Z', unixCompress, input, input[0] === 'corpus' ? corpusPeers : {}),
  ),
  ...Object.entries({ lz77, lz78, lz78Text, lzw, gifLzw, tiffLzw, pdfLzw }).flatMap(
    ([name, codec]) => roundTripCases(name, codec),
  ),
  ...roundTripGrowth('.Z', unixCompress, 4_000_000),
  ...roundTripGrowth('lz77', lz77, 2_000_000),
  ...roundTripGrowth('lz78', lz78, 2_000_000),
];
