import { describe, expect, it } from 'vitest';
import { catchCodecError, fromHex } from '../testing/index.js';
import { ByteReader, ByteWriter } from './index.js';

describe('varints', () => {
  it.each([
    [0, '00'],
    [127, '7f'],
    [624_485, 'e5 8e 26'],
    [Number.MAX_SAFE_INTEGER, 'ff ff ff ff ff ff ff 0f'],
  ])('%i is %s', (value, hex) => {
    const writer = new ByteWriter(1);
    writer.writeVarint(value);
    expect(writer.take()).toEqual(fromHex(hex));
    expect(new ByteReader(fromHex(hex)).readVarint('a count')).toBe(value);
  });

  it.each([
    ['80', 'TRUNCATED'],
    ['80 80 80 80 80 80 80 10', 'INVALID_DATA'],
    ['80 80 80 80 80 80 80 80 80 00', 'INVALID_DATA'],
  ])('%s is refused', (hex, code) => {
    expect(catchCodecError(() => new ByteReader(fromHex(hex)).readVarint('a count')).code).toBe(
      code,
    );
  });
});

it('a writer fills its limit and goes no further', () => {
  const writer = new ByteWriter(1, 3);
  writer.writeBytes(fromHex('01 02 03'));
  expect(catchCodecError(() => writer.writeByte(4)).code).toBe('OUTPUT_LIMIT');
  expect(writer.take()).toEqual(fromHex('01 02 03'));
});
