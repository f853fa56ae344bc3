import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { catchCodecError } from '../testing/index.js';
import { asBytes, asStringOrBytes, bytesToEncode } from './index.js';

const memory = () => Uint8Array.of(1, 2, 3, 4).buffer;

it.each([
  ['an ArrayBuffer', memory(), [1, 2, 3, 4]],
  ['a SharedArrayBuffer', new SharedArrayBuffer(2), [0, 0]],
  ['a DataView', new DataView(memory(), 1, 2), [2, 3]],
  ['a Uint16Array', new Uint16Array(memory(), 2), [3, 4]],
  ["another realm's ArrayBuffer", runInNewContext('Uint8Array.of(5).buffer'), [5]],
  ['an empty DataView', new DataView(memory(), 4), []],
])('reads %s as its bytes', (_, value, bytes) => {
  for (const read of [asBytes, asStringOrBytes, bytesToEncode]) {
    expect(read(value)).toEqual(Uint8Array.from(bytes));
  }
});

it('gives a string to an encoder as UTF-8, and to no decoder of bytes', () => {
  expect([...bytesToEncode('é')]).toEqual([0xc3, 0xa9]);
  expect(asStringOrBytes('é')).toBe('é');
  expect(catchCodecError(() => asBytes('é')).message).toMatch(/Uint8Array, not String$/);
});

it.each([[[1]], [null], [5], [new Blob([])]])('refuses %o', (value) => {
  expect(catchCodecError(() => bytesToEncode(value)).code).toBe('INVALID_ARGUMENT');
});

it.each([(buffer) => buffer, (buffer) => new DataView(buffer), (buffer) => new Int16Array(buffer)])(
  'refuses transferred memory as %s',
  (view) => {
    const buffer = memory();
    const value = view(buffer);
    structuredClone(buffer, { transfer: [buffer] });
    expect(catchCodecError(() => asBytes(value)).message).toMatch(/was transferred/);
  },
);
