import { deflateSync, gzipSync } from 'node:zlib';
import { catchCodecError } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { adler32, crc32 } from './checksums.js';

const mixed = (length) => Uint8Array.from({ length }, (_, i) => Math.imul(i * i, 0x9e3779b1) >> 24);
const lengths = [0, 1, 3, 4, 15, 16, 17, 607, 608, 609, 2047, 2048, 2049, 8496, 8512, 200_001];

describe.each([
  ['crc32', crc32, '123456789', 0xcbf43926, (bytes) => gzipSync(bytes).subarray(-8).readUInt32LE()],
  [
    'adler32',
    adler32,
    'abc',
    0x024d0127,
    (bytes) => deflateSync(bytes).subarray(-4).readUInt32BE(),
  ],
])('%s', (_, checksum, text, worked, byZlib) => {
  it('gives the worked value', () => expect(checksum(text)).toBe(worked));

  it.each(lengths)('agrees with zlib on %i bytes, whole and continued', (length) => {
    for (const bytes of [mixed(length), new Uint8Array(length).fill(255)]) {
      const [head, tail] = [bytes.subarray(0, length / 3), bytes.subarray(length / 3)];
      expect(checksum(bytes)).toBe(byZlib(bytes));
      expect(checksum(tail, checksum(head))).toBe(byZlib(bytes));
    }
  });

  it.each([-1, 2 ** 32, 0.5, '1'])('refuses %j as the previous value', (previous) => {
    expect(catchCodecError(() => checksum('', previous)).code).toBe('INVALID_ARGUMENT');
  });
});
