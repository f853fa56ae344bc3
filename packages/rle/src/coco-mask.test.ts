import { catchCodecError, sameBytes, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cocoMask } from './index.js';

const { encode, decode } = cocoMask;

const draw = (width, height, isSet) =>
  new Uint8Array(width * height).map((_, at) => isSet(at % width, Math.floor(at / width)));

function countNaively(mask, width, height) {
  const columns = draw(height, width, (y, x) => mask[y * width + x]).join('');
  return [...(columns[0] === '1' ? [''] : []), ...columns.match(/0+|1+/g)].map((run) => run.length);
}

/** By strings of binary digits, in two's complement. */
function compressNaively(counts) {
  const stored = counts.map((count, i) => BigInt(i > 2 ? count - counts[i - 2] : count));
  const digits = stored.flatMap((value) => {
    const bits = [5, 10, 15, 20].find((width) => BigInt.asIntN(width, value) === value);
    const groups = BigInt.asUintN(bits, value).toString(2).padStart(bits, '0').match(/.{5}/g);
    return groups.map((group, i) => 48 + parseInt(group, 2) + (i > 0 ? 32 : 0)).reverse();
  });
  return String.fromCharCode(...digits);
}

const example = [0, 1, 1, 0, 0, 1, 1, 1, 0, 0, 1, 0];
const size = { width: 4, height: 3 };
const encoded = { size: [3, 4], counts: '32110N0' };

describe('cocoMask', () => {
  // The strings are from pycocotools 2.0.11.
  it.each([
    ['no pixels', 0, 3, () => 0, '0'],
    ['background', 5, 4, () => 0, 'd0'],
    ['foreground', 5, 4, () => 1, '0d0'],
    ['one pixel', 1, 1, () => 1, '01'],
    ['a checkerboard', 5, 3, (x, y) => (x + y) % 2 === 0, '0110000000000000'],
    ['one row', 70, 1, (x) => x % 33 < 16, '0`0a000D'],
    ['one column', 1, 70, (_, y) => y % 33 < 17, '0a0`000C'],
    [
      'a disc',
      40,
      30,
      (x, y) => (x - 20) ** 2 + (y - 12) ** 2 < 90,
      'd:5f06L2N2N2O000O2O00000001N10001N2N2N4JU9',
    ],
    [
      'long runs',
      1500,
      1100,
      (x, y) => (x === 1000 && y > 7) || (x === 1002 && y < 500) || (x === 1400 && y === 3),
      'XWbQ1TR1\\R1`]O[oY=]@e[PF',
    ],
  ])('agrees with pycocotools on %s', (_, width, height, isSet, counts) => {
    const mask = draw(width, height, isSet);
    expect(encode(mask, { width, height })).toEqual({ size: [height, width], counts });
    expect(sameBytes(decode({ size: [height, width], counts }), mask)).toBe(true);
  });

  it('agrees with the naive model, for every form of counts', () => {
    const side = fc.integer({ min: 1, max: 40 });
    fc.assert(
      fc.property(side, side, fc.array(fc.nat(900), { size: 'medium' }), (width, height, edges) => {
        const mask = draw(
          width,
          height,
          (x, y) => edges.filter((at) => at <= x * height + y).length % 2,
        );
        const list = countNaively(mask, width, height);
        const text = compressNaively(list);
        expect(encode(mask, { width, height }).counts).toBe(text);
        for (const counts of [text, utf8(text), utf8(text).buffer, list, Uint32Array.from(list)]) {
          expect(decode({ size: [height, width], counts }).join('')).toBe(mask.join(''));
        }
      }),
    );
  });

  it.each([
    ['0 and 1', example],
    ['0 and 255', Uint8ClampedArray.from(example, (bit) => 255 * bit)],
    ['one label', Uint16Array.from(example, (bit) => 256 * bit)],
    ['floats', Float32Array.from(example)],
    ['bigints', BigInt64Array.from(example, BigInt)],
    ['booleans', example.map(Boolean)],
  ])('takes a mask of %s', (_, mask) => {
    expect(encode(mask, size)).toEqual(encoded);
  });

  it.each([
    ['RGBA data', new Uint8ClampedArray(48), 'LENGTH_MISMATCH', /RGBA/],
    ['too few pixels', example.slice(1), 'LENGTH_MISMATCH', /11 elements.*need 12$/],
    ['two labels', example.with(6, 2), 'INVALID_DATA', /offset 6 is 2 and another is 1/],
    ['probabilities', example.map((bit) => bit * 0.3), 'INVALID_DATA', /offset 1 is 0.3/],
    ['negative pixels', example.map((bit) => -bit), 'INVALID_DATA', /is -1/],
    ['a hole', example.with(0, undefined), 'INVALID_DATA', /offset 0 is Undefined/],
  ])('does not encode %s', (_, mask, code, message) => {
    const error = catchCodecError(() => encode(mask, size));
    expect(error.code).toBe(code);
    expect(error.message).toMatch(message);
  });

  it.each([
    ['32110N', 'LENGTH_MISMATCH'],
    ['32110N00', 'LENGTH_MISMATCH'],
    [[3, 2, 8], 'LENGTH_MISMATCH'],
    ['32110N`', 'TRUNCATED', 7],
    ["b'32110N0'", 'INVALID_DATA', 1],
    ['3p', 'INVALID_DATA', 1],
    ['3\u0132', 'INVALID_DATA', 1],
    ['=O', 'INVALID_DATA', 1],
    [`${'P'.repeat(10)}0`, 'INVALID_DATA', 0],
    [[13, -1], 'INVALID_DATA', 1],
    [[0.5, 11.5], 'INVALID_DATA', 0],
    [undefined, 'INVALID_ARGUMENT'],
  ])('refuses the counts %o', (counts, code, offset = undefined) => {
    expect(catchCodecError(() => decode({ ...encoded, counts }))).toMatchObject({ code, offset });
  });

  it('names a polygon', () => {
    expect(catchCodecError(() => decode([[0, 0, 3, 0, 3, 2]])).message).toMatch(/polygon/);
  });

  it('checks the size that the caller expects', () => {
    expect([...decode(encoded, size)]).toEqual(example);
    const error = catchCodecError(() => decode({ ...encoded, size: [4, 3] }, size));
    expect(error).toMatchObject({ code: 'LENGTH_MISMATCH', option: 'width' });
  });

  it('checks the counts and the limit before it takes memory', () => {
    const codeFor = (counts) => catchCodecError(() => decode({ size: [1e7, 1e7], counts })).code;
    expect([codeFor([1]), codeFor([1e14])]).toEqual(['LENGTH_MISMATCH', 'OUTPUT_LIMIT']);
    expect(decode(encoded, { maxOutputLength: 12 })).toHaveLength(12);
    expect(() => decode(encoded, { maxOutputLength: 11 })).toThrow(/maxOutputLength/);
  });
});
