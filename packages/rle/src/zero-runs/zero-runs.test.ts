import { readFileSync } from 'node:fs';
import {
  catchCodecError,
  importPlain,
  randomBytes,
  sameBytes,
  utf8,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { zeroRuns } from './zero-runs.js';
import { encodeNaively } from './zero-runs.model.js';

const { encode, decode } = zeroRuns;

/** Each piece is a number of zeros, and the value after them. */
function sparse(pieces, trailing = 0) {
  const values = new Uint8Array(pieces.reduce((sum, [run]) => sum + run + 1, trailing));
  let at = -1;
  for (const [run, value] of pieces) values[(at += run + 1)] = value;
  return values;
}

function expectModel(values) {
  const symbols = encode(values);
  expect(sameBytes(symbols, encodeNaively(values))).toBe(true);
  expect(sameBytes(decode(symbols), values)).toBe(true);
}

describe('zeroRuns', () => {
  it.each([
    ['nothing', [], []],
    ['bananaaa!', [3, 3, 4, 1, 1, 1, 0, 0, 4, 4], [5, 5, 6, 3, 3, 3, 1, 6, 6]],
    ['ioioio', [4, 0, 0, 1, 3, 0, 0], [6, 1, 3, 5, 1]],
    ['one zero', [0], [0]],
    ['five zeros, lowest digit first', [0, 0, 0, 0, 0], [0, 1]],
    ['the values around the escape', [252, 253, 254, 255], [254, 255, 0, 255, 1, 255, 2]],
    ['runs beside an escape', [0, 253, 0, 0], [0, 255, 0, 1]],
  ])('codes %s', (_, values, symbols) => {
    expect([...encode(Uint8Array.from(values))]).toEqual(symbols);
    expect([...decode(Uint8Array.from(symbols))]).toEqual(values);
  });

  it('agrees with the model on short and long inputs', () => {
    const run = fc.oneof(fc.nat(3), fc.nat(300), fc.nat(20_000));
    const pieces = fc.array(fc.tuple(run, fc.nat(255)), { maxLength: 30, size: 'max' });
    fc.assert(fc.property(pieces, run, (list, trailing) => expectModel(sparse(list, trailing))));
  });

  it.each([
    ['random bytes', randomBytes(100_000)],
    ['random bits', randomBytes(100_000, 1, 2)],
    ['escapes alone', new Uint8Array(70_000).fill(255)],
    ['zeros alone', new Uint8Array(200_000)],
    ['a view with an offset', randomBytes(5000, 2, 3).subarray(3, -5)],
  ])('agrees with the model on %s', (_, values) => expectModel(values));

  it.each([32_765, 32_766, 32_767, 32_768, 65_534, 65_535, 65_536])(
    'joins a run of %i zeros across windows',
    (run) => expectModel(sparse([0, run, run].map((zeros) => [zeros, 7]))),
  );

  it('gives the same symbols without WebAssembly', async () => {
    const plain = await importPlain(() => import('./zero-runs.js'));
    const values = randomBytes(80_000).map((byte) => (byte < 200 ? 0 : byte));
    expect(sameBytes(plain.zeroRuns.encode(values), encode(values))).toBe(true);
  });

  it('reads the golden file', () => {
    const symbols = readFileSync(new URL('../../golden/zero-runs.bin', import.meta.url));
    const values = [...utf8('gap'), ...Array(1000).fill(0), 252, 253, 254, 255, 0];
    expect([...decode(symbols)]).toEqual(values);
  });

  it('reads a 2 as one zero, which other writers of .dopqlz emit', () => {
    expect([...decode(Uint8Array.of(1, 2, 0, 3))]).toEqual([0, 0, 0, 0, 1]);
  });

  it.each([
    ['an escape past 255', [0, 255, 3], 'INVALID_DATA', 2],
    ['a cut-off escape', [3, 255], 'TRUNCATED', 2],
  ])('refuses %s', (_, symbols, code, offset) => {
    expect(catchCodecError(() => decode(Uint8Array.from(symbols)))).toMatchObject({ code, offset });
  });

  it.each([30, 31, 32, 33, 53, 64, 300, 5000])('refuses a run of %i digits', (digits) => {
    const symbols = Uint8Array.from([...Array(digits).fill(1), 3, 0]);
    expect(catchCodecError(() => decode(symbols))).toMatchObject({
      code: 'OUTPUT_LIMIT',
      option: 'maxOutputLength',
    });
  });

  it('counts a run past 2^32 exactly', () => {
    const symbols = new Uint8Array(50).fill(1);
    const codeAt = (maxOutputLength) =>
      catchCodecError(() => decode(symbols, { maxOutputLength })).code;
    expect(codeAt(2 ** 51 - 3)).toBe('OUTPUT_LIMIT');
    expect(codeAt(2 ** 51 - 2)).toBe('OUT_OF_MEMORY');
  });

  it('allows exactly maxOutputLength values', () => {
    const symbols = Uint8Array.of(0, 1, 9);
    expect(decode(symbols, { maxOutputLength: 6 })).toHaveLength(6);
    expect(catchCodecError(() => decode(symbols, { maxOutputLength: 5 })).code).toBe(
      'OUTPUT_LIMIT',
    );
  });

  it.each([
    ['an array to encode', () => encode([3])],
    ['an array to decode', () => decode([3])],
    ['null options', () => decode(new Uint8Array(), null)],
  ])('refuses %s', (_, call) => expect(catchCodecError(call).code).toBe('INVALID_ARGUMENT'));
});
