import { BitWriter } from '@dopql/internal';
import { expect, it } from 'vitest';
import { BitReader } from '../bit-reader.js';
import { readNumber, sizeWidth, writeNumber } from './numbers.js';

it.each([0, 1, 2, 3, 4, 5, 6, 7])('reads numbers of every size from bit %i on', (start) => {
  for (let size = 0; size <= 24; size++) {
    for (const value of [(2 ** size) >> 1, 2 ** size - 1]) {
      const width = sizeWidth(value);
      const writer = new BitWriter();
      writer.write(0, start);
      writeNumber(writer, value, width);
      writer.write(0xffff_ffff, 32);
      const reader = new BitReader(writer.output.take(), start);
      expect(readNumber(reader, width)).toBe(value);
      expect(reader.bitOffset).toBe(start + width + Math.max(size - 1, 0));
    }
  }
});
