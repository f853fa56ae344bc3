import { catchCodecError, proseBytes, randomBytes, sameBytes } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyText, fromBits, toBits } from './codes.model.js';
import {
  canonicalCodes,
  codeLengths,
  countSymbols,
  decodeSymbols,
  encodeSymbols,
} from '../index.js';

const LENGTHS = [0, 3, 0, 2, 0, 3, 1, 0, 0, 0];
/** The complete code with the lengths 1, 2, ..., `longest`, `longest`. */
const comb = (longest) => Array.from({ length: longest + 1 }, (_, i) => Math.min(i + 1, longest));

function expectCanonicalBits(symbols, lengths) {
  const codes = canonicalCodes(lengths);
  const bits = Array.from(symbols, (symbol) => codes[symbol]).join('');
  const { bytes, bitLength } = encodeSymbols(symbols, lengths);
  expect([bitLength, sameBytes(bytes, fromBits(bits))]).toEqual([bits.length, true]);
  const view = Buffer.concat([Uint8Array.of(255), bytes, Uint8Array.of(255)]).subarray(1);
  const decoded = decodeSymbols(view, lengths, { bitLength, maxOutputLength: symbols.length });
  expect(sameBytes(decoded, symbols)).toBe(true);
}

describe('canonical codes', () => {
  it('gives the worked codes and bits', () => {
    expect(canonicalCodes(LENGTHS)).toEqual(['', '110', '', '10', '', '111', '0', '', '', '']);
    const symbols = Uint8Array.of(5, 5, 6, 3, 3, 3, 1, 6, 6);
    const { bytes, bitLength } = encodeSymbols(symbols, LENGTHS);
    expect([toBits(bytes), bitLength]).toEqual(['111111010101011000' + '000000', 18]);
    expect(decodeSymbols(bytes, LENGTHS, { bitLength })).toEqual(symbols);
  });

  it('lists an incomplete code', () => {
    expect(canonicalCodes([3, 2])).toEqual(['010', '00']);
  });

  it('packs any symbols as their codes joined', () => {
    fc.assert(
      fc.property(anyText, (text) => expectCanonicalBits(text, codeLengths(countSymbols(text)))),
    );
  });

  it.each([1, 12, 13, 24, 25, 32, 33, 54, 255])('handles codes of up to %i bits', (longest) => {
    expectCanonicalBits(randomBytes(3000, 1, longest + 1), comb(longest));
  });

  it.each([
    ['prose', proseBytes(40_000)],
    ['ten symbols', randomBytes(40_000, 2, 10)],
    ['a lone symbol', new Uint8Array(70_000).fill(3)],
  ])('decodes %s by the widest table', (_, symbols) => {
    expectCanonicalBits(symbols, codeLengths(countSymbols(symbols)));
  });

  it('decodes every bit by default', () => {
    expect([...decodeSymbols(fromBits('11111010'), LENGTHS)]).toEqual([5, 1, 3]);
  });
});

describe('errors', () => {
  const decoding = (bits, lengths, options) => () =>
    decodeSymbols(fromBits(bits), lengths, { bitLength: bits.length, ...options });
  const zeros = '0'.repeat(8000);

  it.each([
    ['too many codes', decoding('0', [1, 1, 1]), 'INVALID_CODE_LENGTHS', /over-sub/],
    [
      'one long code too many',
      decoding('0', [...comb(200), 200]),
      'INVALID_CODE_LENGTHS',
      /over-sub/,
    ],
    ['too few codes', decoding('0', [1, 2]), 'INVALID_CODE_LENGTHS', /under-sub/],
    [
      'one long code too few',
      decoding('0', comb(200).slice(0, -1)),
      'INVALID_CODE_LENGTHS',
      /under-sub/,
    ],
    ['a lone code of two bits', decoding('00', [2]), 'INVALID_CODE_LENGTHS', /under-sub/],
    ['bits without any code', decoding('0', [0]), 'INVALID_CODE_LENGTHS', /under-sub/],
    ['listing too many codes', () => canonicalCodes([1, 1, 2]), 'INVALID_CODE_LENGTHS', /over-sub/],
    ['a cut-off codeword', decoding(zeros + '11', LENGTHS), 'TRUNCATED', /codeword/, 1000],
    ['more bits than bytes', decoding('0', LENGTHS, { bitLength: 9 }), 'TRUNCATED', /cut off/, 1],
    ['a 1 under a lone symbol', decoding(zeros + '1' + zeros, [1]), 'INVALID_DATA', /1 bit/, 1000],
    [
      'one symbol too many',
      decoding(zeros, LENGTHS, { maxOutputLength: 7999 }),
      'OUTPUT_LIMIT',
      /7999/,
    ],
    ['a fractional length', decoding('0', [1.5]), 'INVALID_ARGUMENT', /symbol 0/],
    ['no lengths', decoding('0', null), 'INVALID_ARGUMENT', /lengths/],
    ['257 lengths', decoding('', new Array(257).fill(0)), 'INVALID_ARGUMENT', /257/],
    [
      'a negative bitLength',
      decoding('0', [1], { bitLength: -1 }),
      'INVALID_ARGUMENT',
      /bitLength/,
    ],
    [
      'a symbol with no code',
      () => encodeSymbols(Uint8Array.of(99, 77), LENGTHS),
      'INVALID_ARGUMENT',
      /77/,
      1,
    ],
  ])('%s', (_, action, code, message, offset) => {
    expect(catchCodecError(action)).toMatchObject({
      code,
      offset,
      message: expect.stringMatching(message),
    });
  });
});
