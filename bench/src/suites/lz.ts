import { gifLzw, lz77, lz78, lzw, pdfLzw, tiffLzw, unixCompress } from '@dopql/lz';
import { assertSame, benchCase, type Case } from '../case.js';
import { growthCases, joinedCorpus, standardInputs } from '../inputs.js';
import { filter, nativePeer } from '../native.js';

interface Codec {
  encode(bytes: Uint8Array): Uint8Array;
  decode(bytes: Uint8Array): Uint8Array;
}

const TARGETS = { target: 0.7, goal: 1.2 };
/** Without -f, compress fails on input that it cannot shrink. */
const COMPRESS = ['compress', '-f'];

function codecCases(name: string, codec: Codec, label: string, input: () => Uint8Array): Case[] {
  return [
    benchCase<Uint8Array>({
      name: `${name} encode, ${label}`,
      input,
      run: (bytes) => codec.encode(bytes),
      check: (result, bytes) => assertSame(codec.decode(result as Uint8Array), bytes),
      reportSize: true,
    }),
    benchCase<Uint8Array>({
      name: `${name} decode, ${label}`,
      input: () => codec.encode(input()),
      bytes: () => input().length,
      run: (bytes) => codec.decode(bytes),
      check: (result) => assertSame(result, input()),
    }),
  ];
}

/** Only the corpus takes long enough to be timed beside a whole process. */
function unixCases([label, input]: (typeof standardInputs)[number]): Case[] {
  const [encode, decode] = codecCases('.Z', unixCompress, label, input);
  if (label !== 'corpus') return [encode, decode];
  const theirs = (): Uint8Array => filter(COMPRESS, input());
  return [
    { ...encode, peers: [nativePeer(COMPRESS, TARGETS)] },
    { ...decode, peers: [nativePeer(['compress', '-d'], { input: theirs, ...TARGETS })] },
  ];
}

function encodeGrowth(name: string, codec: Codec, length: number): Case[] {
  return growthCases<Uint8Array>({
    name: `${name} encode`,
    length,
    prepare: (sample) => sample,
    run: (bytes) => codec.encode(bytes),
    check: (result, sample) => assertSame(codec.decode(result as Uint8Array), sample),
  });
}

const lz78Text: Codec = {
  encode: (bytes) => lz78.encode(bytes, { form: 'text' }),
  decode: lz78.decode,
};

export const cases: Case[] = [
  ...standardInputs.flatMap(unixCases),
  ...Object.entries({ lz77, lz78, 'lz78 text': lz78Text, lzw, gifLzw, tiffLzw, pdfLzw }).flatMap(
    ([name, codec]) => codecCases(name, codec, 'corpus', joinedCorpus),
  ),
  ...encodeGrowth('.Z', unixCompress, 4_000_000),
  ...growthCases<Uint8Array>({
    name: '.Z decode',
    length: 4_000_000,
    prepare: (sample) => unixCompress.encode(sample),
    run: (bytes) => unixCompress.decode(bytes),
    check: assertSame,
  }),
  ...encodeGrowth('lz77', lz77, 2_000_000),
  ...encodeGrowth('lz78', lz78, 2_000_000),
];
