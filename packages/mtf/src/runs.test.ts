import { catchCodecError, expandRuns, runBatches, sameBytes, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeRuns, encode, encodeRuns } from './index.js';

const same = (head) => head;
const zero = () => 0;

it('ranks the worked column', () => {
  const runs = [{ heads: utf8('!anb\0a'), lengths: Float64Array.of(1, 3, 2, 1, 1, 2) }];
  const ranks = encodeRuns(runs, { alphabet: '\0!abn' });
  expect([...expandRuns(ranks, zero)]).toEqual([1, 2, 0, 0, 4, 0, 4, 4, 3, 0]);
});

it.each([7, 255])('agrees with encode on runs of bytes up to %i, and undoes itself', (max) => {
  const alphabet = Array.from({ length: max + 1 }, (_, i) => max - i);
  const agrees = (runs) => {
    const bytes = expandRuns(runs, same);
    const ranks = () => encodeRuns(runs, { alphabet });
    expect(sameBytes(expandRuns(ranks(), zero), encode(bytes, { alphabet }))).toBe(true);
    expect(sameBytes(expandRuns(decodeRuns(ranks(), { alphabet }), same), bytes)).toBe(true);
  };
  fc.assert(fc.property(runBatches(max), agrees));
});

it.each([encodeRuns, decodeRuns])('%o counts the offset of a fault in runs', (transform) => {
  const batch = (...heads) => ({
    heads: Uint8Array.from(heads),
    lengths: Float64Array.from(heads).fill(5),
  });
  const read = () => Array.from(transform([batch(1, 0), batch(1, 2)], { alphabet: [0, 1] }));
  expect(catchCodecError(read)).toMatchObject({ code: 'INVALID_DATA', offset: 3 });
});
