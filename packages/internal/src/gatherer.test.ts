import { expect, it } from 'vitest';
import { cut, randomBytes, sameBytes } from '../testing/index.js';
import { countBytes, gatherBytes } from './index.js';

it.each([0, 5, 2 ** 20, 2 ** 20 + 1, 3.5 * 2 ** 20])(
  'gathers %i lent bytes in a fixed buffer',
  (length) => {
    const bytes = randomBytes(length);
    const room = new Uint8Array(1.5 * 2 ** 20);
    function* lend() {
      for (const piece of cut(bytes, [70_001, 1, room.length])) {
        room.set(piece);
        yield room.subarray(0, piece.length);
      }
    }
    const gathered = gatherBytes(lend());
    expect(sameBytes(gathered, bytes)).toBe(true);
    expect([gathered.buffer.byteLength, gathered.buffer.resizable]).toEqual([length, false]);
  },
);

it.each([0, 1023, 1027])('counts %i bytes of a view', (length) => {
  const bytes = randomBytes(length + 1).subarray(1);
  const counts = new Float64Array(256);
  for (const byte of bytes) counts[byte]++;
  expect(countBytes(bytes)).toEqual(counts);
});
