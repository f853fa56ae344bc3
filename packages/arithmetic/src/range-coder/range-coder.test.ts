import { catchCodecError, fromHex } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RangeDecoder, RangeEncoder } from '../index.js';

/** FORMAT.md's arithmetic on unbounded integers, where there is no carry to get wrong. */
function naiveEncode(slices) {
  let [low, range, length] = [0n, 1n << 48n, 6];
  for (const [start, size, total] of slices) {
    const step = range / BigInt(total);
    low += step * BigInt(start);
    for (range = step * BigInt(size); range < 1n << 40n; length++) {
      [low, range] = [low << 8n, range << 8n];
    }
  }
  return fromHex(low.toString(16).padStart(2 * length, '0'));
}

function encodeAll(slices, encoder = new RangeEncoder()) {
  for (const [start, size, total] of slices) encoder.encode(start, size, total);
  return encoder.finish();
}

function decodeAll(bytes, slices) {
  const decoder = new RangeDecoder(bytes);
  for (const [start, size, total] of slices) {
    decoder.peek(total);
    decoder.consume(start, size);
  }
  return decoder;
}

const slice = fc
  .oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 2 ** 30 }))
  .chain((total) => fc.tuple(fc.nat(total - 1), fc.nat(total - 1), fc.constant(total)))
  .map(([a, b, total]) => [Math.min(a, b), Math.abs(a - b) + 1, total]);

describe('the range coder', () => {
  it('agrees with unbounded arithmetic, and reads back what it wrote', () => {
    fc.assert(
      fc.property(fc.array(slice, { maxLength: 200, size: 'max' }), (slices) => {
        const bytes = encodeAll(slices);
        expect(bytes).toEqual(naiveEncode(slices));
        decodeAll(bytes, slices).finish();
      }),
    );
  });

  it('carries through a long run of 0xff', () => {
    const straddling = Array(200).fill([1, 2, 4]);
    expect(encodeAll([...straddling, [0, 1, 4]]).subarray(0, 3)).toEqual(fromHex('7f ff ff'));
    expect(encodeAll([...straddling, [3, 1, 4]]).subarray(0, 3)).toEqual(fromHex('80 00 00'));
  });

  const slices = Array(30).fill([1, 1, 3]);
  const bytes = encodeAll(slices);

  it('starts a new message after finish', () => {
    const encoder = new RangeEncoder();
    encodeAll([[5, 1, 7]], encoder);
    expect(encodeAll(slices, encoder)).toEqual(bytes);
  });

  it('tells where embedded data ends', () => {
    const decoder = decodeAll(Uint8Array.of(...bytes, 1, 2), slices);
    expect(decoder.bytesRead).toBe(bytes.length);
    expect(catchCodecError(() => decoder.finish()).code).toBe('TRAILING_DATA');
  });

  const peeked = () => {
    const decoder = new RangeDecoder(bytes);
    decoder.peek(3);
    return decoder;
  };
  it.each([
    ['cut-off input', () => decodeAll(bytes.subarray(0, -1), slices), 'TRUNCATED'],
    ['too few symbols', () => decodeAll(bytes, slices.slice(1)).finish(), 'INVALID_DATA'],
    ['a value past the total', () => decodeAll(fromHex('ff'.repeat(9)), slices), 'INVALID_DATA'],
    ['text as input', () => new RangeDecoder('abcdef'), 'INVALID_ARGUMENT'],
    ['an empty slice', () => encodeAll([[0, 0, 1]]), 'INVALID_ARGUMENT'],
    ['a slice past the total', () => encodeAll([[1, 2, 2]]), 'INVALID_ARGUMENT'],
    ['a fraction', () => encodeAll([[0.5, 1, 2]]), 'INVALID_ARGUMENT'],
    ['a bigint', () => encodeAll([[0n, 1, 2]]), 'INVALID_ARGUMENT'],
    ['too large a total', () => encodeAll([[0, 1, 2 ** 30 + 1]]), 'INVALID_ARGUMENT'],
    ['consume without peek', () => new RangeDecoder(bytes).consume(0, 1), 'INVALID_ARGUMENT'],
    ['the wrong slice', () => peeked().consume(0, 1), 'INVALID_ARGUMENT'],
  ])('refuses %s', (_, action, code) => {
    expect(catchCodecError(action).code).toBe(code);
  });
});
