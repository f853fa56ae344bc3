import { BitWriter } from '@dopql/internal';
import { catchCodecError } from '@dopql/internal/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BitReader } from './bit-reader.js';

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
