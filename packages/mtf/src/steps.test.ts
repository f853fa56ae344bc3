import { catchCodecError } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encode } from './index.js';
import { decodeSteps, encodeSteps } from './steps.js';

describe('steps', () => {
  it('show the list before and after each symbol', () => {
    expect(encodeSteps(Uint8Array.of(7, 7, 6), { alphabet: [5, 6, 7] })).toEqual([
      { byte: 7, rank: 2, before: [5, 6, 7], after: [7, 5, 6] },
      { byte: 7, rank: 0, before: [7, 5, 6], after: [7, 5, 6] },
      { byte: 6, rank: 2, before: [7, 5, 6], after: [6, 7, 5] },
    ]);
  });

  it('agree with the fast path, and are the same in both directions', () => {
    fc.assert(
      fc.property(fc.uint8Array(), (bytes) => {
        const [steps, ranks] = [encodeSteps(bytes), encode(bytes)];
        expect(steps.map((step) => step.rank)).toEqual([...ranks]);
        expect(decodeSteps(ranks)).toEqual(steps);
      }),
    );
  });

  it.each([encodeSteps, decodeSteps])('refuse what the alphabet lacks', (steps) => {
    const error = catchCodecError(() => steps(Uint8Array.of(1, 2), { alphabet: [0, 1] }));
    expect(error).toMatchObject({ code: 'INVALID_DATA', offset: 1 });
  });
});
