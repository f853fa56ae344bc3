/** Run-length codecs. */
import * as mtf from '@dopql/mtf';
import {
  bitRuns,
  byteRuns,
  packBits,
  pdfRunLength,
  pixelRuns,
  textRuns,
  zeroRuns,
} from '@dopql/rle';
import { assertSame, type Case } from '../case.js';
import { growthCases, once, standardInputs } from '../inputs.js';
import { PROGRAM_ALPHABET, programBwt, textBwt } from '../ranks.js';
import { roundTripCases } from '../round-trip.js';

function zeroRunCases(name: string, values: () => Uint8Array): Case[] {
  return roundTripCases('zeroRuns', zeroRuns, [name, once(values)]);
}

export const cases: Case[] = [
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
