import { decode, encode } from '@dopql/delta';
import type { Case } from '../case.js';
import { roundTripCases } from '../round-trip.js';

export const cases: Case[] = [
  ...roundTripCases('bytes', { encode, decode }),
  ...roundTripCases('16-bit stereo', {
    encode: (bytes) => encode(bytes, { width: 2, stride: 2 }),
    decode: (bytes) => decode(bytes, { width: 2, stride: 2 }),
  }),
];
