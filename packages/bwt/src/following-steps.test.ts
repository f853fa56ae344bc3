import { utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from './index.js';
import { followingSteps } from './steps.js';

test('follows the worked indices', () => {
  const data = utf8('!aaannb\0aa');
  const { positions, walk, text } = followingSteps({ data, index: 7 });
  expect(positions).toEqual([7, 0, 1, 2, 3, 8, 9, 6, 4, 5]);
  expect(walk.map(({ row }) => row)).toEqual([7, 6, 9, 5, 8, 4, 3, 2, 1, 0]);
  expect(walk[0]).toEqual({ row: 7, nextRow: 6, byte: 0x62 });
  expect(String.fromCharCode(...text)).toBe('bananaaa!\0');
});

test('restores and refuses what the fast path does', () => {
  const outcome = (call) => {
    try {
      return [...call()];
    } catch ({ code }) {
      return code;
    }
  };
  fc.assert(
    fc.property(fc.uint8Array({ max: 2, maxLength: 12 }), fc.nat(12), (bytes, index) => {
      expect(followingSteps(encode(bytes)).text).toEqual([...bytes]);
      const column = { data: bytes, index };
      expect(outcome(() => followingSteps(column).text)).toEqual(outcome(() => decode(column)));
    }),
  );
});
