/** Reads raw DEFLATE, and the wrapper of zlib (RFC 1950). Each is a value, so a bundle holds only those it uses. */
import { asBytes, readFlag } from '@dopql/internal';
// From the checksums' own kernel, which keeps it out of a bundle that reads only gzip.
import { adler32 } from '../checksums.js';
import { HAS_DICTIONARY } from '../format.js';
import type { Inflater, Reading } from './inflater.js';
import type { AnyOptions } from './options.js';
import { isZlibHeader } from './signatures.js';

/** How a format is read. */
export interface Reader {
  name: string;
  /** Checks the options at once, and returns the generator that reads one stream. */
  read(inflater: Inflater, options: AnyOptions): Reading;
  /** Whether the bytes after a stream are another one. If not, they are ignored. */
  continues?(inflater: Inflater, options: AnyOptions): Reading<boolean>;
  /** The output's length as the whole input states it, which may be false. */
  statedLength?(input: Uint8Array): number | undefined;
}

export const rawReader: Reader = {
  name: 'raw',
  read(inflater, options) {
    // There is no checksum, but a wrong option is refused as in the other formats.
    checksSums(options);
    return inflater.inflate(dictionaryOf(options));
  },
};

export const zlibReader: Reader = {
  name: 'zlib',
  read: (inflater, options) => readZlib(inflater, dictionaryOf(options), checksSums(options)),
};

export function checksSums({ ignoreChecksum }: AnyOptions): boolean {
  return !readFlag(ignoreChecksum, 'ignoreChecksum');
}

export function dictionaryOf({ dictionary }: AnyOptions): Uint8Array | undefined {
  return dictionary === undefined ? undefined : asBytes(dictionary, 'dictionary');
}

function* readZlib(
  inflater: Inflater,
  dictionary: Uint8Array | undefined,
  checks: boolean,
): Reading {
  const header = yield* inflater.take(2, 'the zlib header');
  const flags = inflater.byteAt(header + 1);
  if (!isZlibHeader(inflater.byteAt(header), flags)) {
    throw inflater.error('INVALID_DATA', 'no zlib header', 2);
  }
  if (flags & HAS_DICTIONARY) {
    const id = bigEndianAt(inflater, yield* inflater.take(4, 'the zlib header'));
    if (!dictionary || adler32(dictionary) !== id >>> 0) {
      const need = `data that needs ${dictionary ? 'a different' : 'a'} dictionary`;
      throw inflater.error('WRONG_DICTIONARY', need, 4, 'dictionary');
    }
  }
  let sum = 1;
  yield* inflater.inflate(flags & HAS_DICTIONARY ? dictionary : undefined, (address, length) => {
    if (checks) sum = adler32(inflater.instance.bytes.subarray(address, address + length), sum);
  });
  const stated = bigEndianAt(inflater, yield* inflater.take(4, 'the zlib trailer'));
  if (checks && stated !== (sum | 0)) {
    throw inflater.mismatch('an Adler-32 that does not match the data', 4);
  }
}

function bigEndianAt({ instance: { bytes } }: Inflater, at: number): number {
  return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
}
