import {
  catchCodecError,
  fromHex,
  proseBytes,
  randomBytes,
  readCorpus,
  recordBytes,
  repeatedByte,
  sameBytes,
  testData,
} from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { ppm } from '../index.js';

const join = (...parts) => new Uint8Array(Buffer.concat(parts));

function sizeOf(bytes, options) {
  const coded = ppm.encode(bytes, options);
  expect(sameBytes(ppm.decode(coded), bytes)).toBe(true);
  return coded.length;
}

describe('ppm', () => {
  it.skipIf(!testData).each([
    ['alice29.txt', undefined, 38_800],
    ['alice29.txt', { estimator: 'textbook' }, 42_500],
    ['kennedy.xls', undefined, 100_000],
  ])('shrinks %s with %o', (name, options, most) => {
    expect(sizeOf(readCorpus(name), options)).toBeLessThanOrEqual(most);
  });

  it.each([
    ['prose', undefined, proseBytes, 44_500],
    ['prose', { estimator: 'textbook' }, proseBytes, 48_300],
    ['records', undefined, recordBytes, 12_800],
  ])('shrinks generated %s with %o', (_, options, make, most) => {
    expect(sizeOf(make(150_000), options)).toBeLessThanOrEqual(most);
  });

  it('gains from exclusion, and more from mixing', () => {
    const text = proseBytes(20_000);
    const textbook = sizeOf(text, { estimator: 'textbook' });
    expect(textbook).toBeLessThan(sizeOf(text, { estimator: 'textbook', exclusion: false }));
    expect(sizeOf(text)).toBeLessThan(textbook);
  });

  describe.each(['mixing', 'textbook'])('%s', (estimator) => {
    it.each([0, 1, 2, 16])('works at order %i', (order) => {
      expect(sizeOf(proseBytes(8000), { estimator, order })).toBeLessThan(5000);
    });

    it('restarts when its memory is full', () => {
      const twice = join(proseBytes(30_000), proseBytes(30_000));
      const roomy = sizeOf(twice, { estimator });
      expect(sizeOf(twice, { estimator, memory: 2 ** 17 })).toBeGreaterThan(roomy * 1.1);
    });

    it('halves counts in a context that holds every byte', () => {
      const bytes = join(randomBytes(3000), randomBytes(80_000, 2, 3));
      expect(sizeOf(bytes, { estimator, order: 0 })).toBeLessThan(24_000);
    });
  });

  it('carries its model into the next block', () => {
    const first = join(proseBytes(5000), repeatedByte(2 ** 20 - 5000));
    const added = sizeOf(join(first, proseBytes(5000))) - ppm.encode(first).length;
    expect(added).toBeLessThan(sizeOf(proseBytes(5000)) / 2);
  });

  it('starts afresh after a stored block', () => {
    const options = { order: 0, estimator: 'textbook' };
    const tail = proseBytes(5000);
    const bytes = join(randomBytes(2 ** 20), tail);
    const coded = ppm.encode(bytes, options);
    expect(coded.subarray(-2000)).toEqual(ppm.encode(tail, options).subarray(-2000));
    expect(sameBytes(ppm.decode(coded), bytes)).toBe(true);
  });

  it('asks for little memory for a short input, whatever the option', () => {
    const coded = ppm.encode(proseBytes(100), { memory: 2 ** 30 });
    expect(ppm.decode(coded, { maxMemory: 200_000 })).toEqual(proseBytes(100));
  });

  it.each([
    ['1 GiB by default', '01 02 06 80 80 40 00', undefined],
    ['more than maxMemory', '01 02 06 80 01 00', { maxMemory: 2 ** 17 - 1 }],
  ])('refuses a model of %s', (_, hex, options) => {
    const error = catchCodecError(() => ppm.decode(fromHex(hex), options));
    expect([error.code, error.option]).toEqual(['MEMORY_LIMIT', 'maxMemory']);
  });

  it.each([
    ['method', '01 03 06 80 01 00', 1],
    ['order', '01 02 11 80 01 00', 2],
    ['model size', '01 02 06 7f 00', 3],
  ])('refuses a header with a bad %s', (_, hex, offset) => {
    const error = catchCodecError(() => ppm.decode(fromHex(hex)));
    expect([error.code, error.offset]).toEqual(['INVALID_DATA', offset]);
  });

  it.each([
    [{ order: 17 }, 'order'],
    [{ order: null }, 'order'],
    [{ memory: 32 }, 'memory'],
    [{ estimator: 'best' }, 'estimator'],
    [{ exclusion: 1 }, 'exclusion'],
    [{ exclusion: false }, 'exclusion'],
  ])('refuses the options %o', (options, option) => {
    const error = catchCodecError(() => ppm.encode(new Uint8Array(), options));
    expect([error.code, error.option]).toEqual(['INVALID_ARGUMENT', option]);
  });
});
