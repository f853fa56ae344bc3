import { catchCodecError, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { texts } from './bwt.model.js';
import { encode } from './index.js';
import { decodeSteps, encodeSteps, sortingSteps } from './steps.js';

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

describe('the inverse by repeated sorting', () => {
  it('sorts the sentinel first, before a smaller byte', () => {
    const { rounds, row, text } = sortingSteps('!aaannb$aa');
    expect([letters(text), row, rounds.length]).toEqual(['bananaaa!$', 7, 10]);
    expect(rounds[0].sorted.map(letters).join('')).toBe('$!aaaaabnn');
    expect(rounds[1].prepended.map(letters).join(' ')).toBe('!$ a! aa aa na na ba $b an an');
  });

  it('ends with the table of rotations', () => {
    const check = (body) => {
      const text = Uint8Array.of(...body, 0);
      const { rotations, order } = encodeSteps(text);
      const steps = sortingSteps(encode(text).data, { sentinel: 0 });
      expect(steps.rounds.at(-1).sorted).toEqual(order.map((start) => rotations[start]));
      expect(steps.text).toEqual([...text]);
    };
    fc.assert(fc.property(fc.uint8Array({ min: 1, max: 3, maxLength: 30 }), check));
  });

  it.each([
    ['no sentinel', 'ab', 'INVALID_SENTINEL'],
    ['two sentinels', 'a$$', 'INVALID_SENTINEL'],
    ['a column of two cycles', 'a$bb', 'INVALID_BWT'],
    ['a sentinel that precedes itself', '$a', 'INVALID_BWT'],
    ['too long a column', `${'a'.repeat(128)}$`, 'INVALID_ARGUMENT'],
  ])('refuses %s', (_, column, code) => {
    expect(catchCodecError(() => sortingSteps(column)).code).toBe(code);
  });
});
