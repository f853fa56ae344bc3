/** Run-length codecs. */
import * as mtf from '@dopql/mtf';
import {
  bitRuns,
  byteRuns,
  cocoMask,
  packBits,
  pdfRunLength,
  pixelRuns,
  textRuns,
  valueRuns,
  zeroRuns,
} from '@dopql/rle';
import { assertSame, benchCase, type Case } from '../case.js';
import { corpusFile, growthCases, once, standardInputs } from '../inputs.js';
import { PROGRAM_ALPHABET, programBwt, textBwt } from '../ranks.js';
import { roundTripCases } from '../round-trip.js';

function zeroRunCases(name: string, values: () => Uint8Array): Case[] {
  return roundTripCases('zeroRuns', zeroRuns, [name, once(values)]);
}

/** The fax page of the corpus, with a byte for each pixel. */
const PAGE = { width: 1728, height: 2376 };
const page = once(() => {
  const bits = corpusFile('ptt5');
  return new Uint8Array(8 * bits.length).map((_, i) => (bits[i >> 3] >> (7 - (i & 7))) & 1);
});

function pageCases<Encoded>(
  name: string,
  encode: (pixels: Uint8Array) => Encoded,
  decode: (encoded: Encoded) => Uint8Array,
): Case[] {
  const encoded = once(() => encode(page()));
  return [
    benchCase<Uint8Array>({
      name: `${name} encode fax page`,
      input: page,
      run: encode,
      check: (result, pixels) => assertSame(decode(result as Encoded), pixels),
    }),
    benchCase<Uint8Array>({
      name: `${name} decode fax page`,
      input: page,
      run: () => decode(encoded()),
      check: assertSame,
    }),
  ];
}

export const cases: Case[] = [
  ...pageCases('cocoMask', (pixels) => cocoMask.encode(pixels, PAGE), cocoMask.decode),
  ...pageCases(
    'valueRuns',
    (pixels) => valueRuns.encode(pixels),
    (runs) => valueRuns.decode(runs),
  ),
  ...zeroRunCases('ranks of a program', () =>
    mtf.encode(programBwt(), { alphabet: PROGRAM_ALPHABET }),
  ),
  ...zeroRunCases('ranks of text', () => mtf.encode(textBwt())),
  ...standardInputs.flatMap(([name, input]) => zeroRunCases(name, input)),
  ...Object.entries({ textRuns, bitRuns, byteRuns, pixelRuns, packBits, pdfRunLength }).flatMap(
    ([name, codec]) => roundTripCases(name, codec),
  ),
  ...growthCases<Uint8Array>({
    name: 'zeroRuns encode',
    length: 2_000_000,
    prepare: (sample) => mtf.encode(sample),
    run: (ranks) => zeroRuns.encode(ranks),
    check: (symbols, sample) =>
      assertSame(mtf.decode(zeroRuns.decode(symbols as Uint8Array)), sample),
  }),
];
