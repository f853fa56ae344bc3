import { catchCodecError, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { texts } from './bwt.model.js';
import { encode } from './index.js';
import { decodeSteps, encodeSteps } from './steps.js';

const letters = (bytes) => String.fromCharCode(...bytes);

describe('steps', () => {
  it('sorts the rotations of banana', () => {
    const { rotations, order, lastColumn, index } = encodeSteps(utf8('banana'));
    expect(rotations.map(letters).join()).toBe('banana,ananab,nanaba,anaban,nabana,abanan');
    expect([order, letters(lastColumn), index]).toEqual([[5, 3, 1, 0, 4, 2], 'nnbaaa', 3]);
  });

  it('walks back to banana', () => {
    const steps = decodeSteps({ data: utf8('nnbaaa'), index: 3 });
    expect(letters(steps.firstColumn)).toBe('aaabnn');
    expect(steps.occurrences).toEqual([0, 1, 0, 0, 1, 2]);
    expect(steps.lastToFirst).toEqual([4, 5, 3, 0, 1, 2]);
    expect(steps.walk.map((step) => step.row)).toEqual([3, 0, 4, 1, 5, 2]);
    expect(steps.walk[1]).toEqual({ row: 0, byte: 0x6e, position: 4, nextRow: 4 });
  });

  it('agrees with the fast path', () => {
    const short = texts.map((text) => text.subarray(0, 120));
    fc.assert(
      fc.property(short, (text) => {
        const { data, index } = encode(text);
        expect(encodeSteps(text)).toMatchObject({ lastColumn: [...data], index });
        expect(decodeSteps({ data, index }).text).toEqual([...text]);
      }),
    );
  });

  it.each([
    ['INVALID_ARGUMENT', () => encodeSteps([97])],
    ['INVALID_ARGUMENT', () => encodeSteps(new Uint8Array(2049))],
    ['INDEX_OUT_OF_RANGE', () => decodeSteps({ data: utf8('ba'), index: 2 })],
    ['INVALID_BWT', () => decodeSteps({ data: utf8('ab'), index: 0 })],
  ])('throws %s', (code, action) => {
    expect(catchCodecError(action).code).toBe(code);
  });
});
