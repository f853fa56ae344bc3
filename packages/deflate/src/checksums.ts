/** The checksums of gzip and zlib, for formats that use them apart from those wrappers. */
import { bytesToEncode, checkInteger, type BytesOrString } from '@dopql/internal';
import { kernel } from './generated/checksums.js';

const SLICE = 2 ** 16;

/**
 * The CRC-32 of gzip, ZIP and PNG, unsigned. A string is read as UTF-8. `previous` is the
 * checksum of the data before `bytes`.
 */
export function crc32(bytes: BytesOrString, previous = 0): number {
  return checksum('crc32', bytes, previous);
}

/**
 * The Adler-32 of zlib, unsigned. A string is read as UTF-8. `previous` is the
 * checksum of the data before `bytes`.
 */
export function adler32(bytes: BytesOrString, previous = 1): number {
  return checksum('adler32', bytes, previous);
}

function checksum(name: 'crc32' | 'adler32', input: BytesOrString, previous: number): number {
  const bytes = bytesToEncode(input);
  let sum = checkInteger(previous, 'previous', 0, 2 ** 32 - 1);
  return kernel.use(SLICE, ({ base, bytes: memory, exports }) => {
    for (let at = 0; at < bytes.length; at += SLICE) {
      const slice = bytes.subarray(at, at + SLICE);
      memory.set(slice, base);
      sum = exports[name](sum, base, slice.length);
    }
    return sum >>> 0;
  });
}
