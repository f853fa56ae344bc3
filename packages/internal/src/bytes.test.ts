import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { catchCodecError, fromHex } from '../testing/index.js';
import { BitReader, BitWriter, ByteReader, ByteWriter } from './index.js';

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

it('bits go highest first, as in a string of digits', () => {
  const field = fc
    .nat(32)
    .chain((count) => fc.tuple(fc.bigInt(0n, 2n ** BigInt(count) - 1n), fc.constant(count)));
  fc.assert(
    fc.property(fc.array(field), (fields) => {
      const writer = new BitWriter();
      for (const [value, count] of fields) writer.write(Number(value), count);
      const padding = writer.padToByte();
      const bytes = writer.output.take();
      const digits = (value, count) => (count ? value.toString(2).padStart(count, '0') : '');
      expect([...bytes].map((byte) => digits(byte, 8)).join('')).toBe(
        fields.map(([value, count]) => digits(value, count)).join('') + '0'.repeat(padding),
      );

      const reader = new BitReader(bytes);
      for (const [value, count] of fields)
        expect(reader.read(count, 'a field')).toBe(Number(value));
      expect(catchCodecError(() => reader.read(padding + 1, 'a field')).code).toBe('TRUNCATED');
    }),
  );
});
