import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { Md5 } from './md5.js';

const bytes = Uint8Array.from({ length: 50_000 }, (_, i) => (i * i) >> 3);

test.each([0, 1, 55, 56, 63, 64, 65, 120, 16_384, 50_000])(
  'hashes %i bytes in any pieces',
  (length) => {
    const input = bytes.subarray(0, length);
    for (const step of [37, 20_001]) {
      const md5 = new Md5();
      for (let at = 0; at < length; at += step) md5.update(input.subarray(at, at + step));
      expect(Buffer.from(md5.digest())).toEqual(createHash('md5').update(input).digest());
    }
  },
);
