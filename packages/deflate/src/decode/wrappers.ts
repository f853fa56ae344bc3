/** Reads raw DEFLATE, and the wrapper of zlib (RFC 1950). Each is a value, so a bundle holds only those it uses. */
import { asBytes } from '@dopql/internal';
// From the checksums' own kernel, which keeps it out of a bundle that reads only gzip.
import { adler32 } from '../checksums.js';
import { DEFLATE_METHOD, HAS_DICTIONARY, MAX_WINDOW_FIELD } from '../format.js';
import type { Inflater, Steps } from './inflater.js';
import type { AnyOptions } from './options.js';

/** How a format is read. */
export interface Reader {
  /** Checks the options at once, and returns the steps that read one stream. */
  read(inflater: Inflater, options: AnyOptions): Steps;
  /** Whether another stream follows, in a format that joins them. */
  continues?(inflater: Inflater): Steps<boolean>;
  /** The output's length as the whole input states it, which may be false. */
  statedLength?(input: Uint8Array): number;
}

export const rawReader: Reader = {
  read: (inflater, options) => inflater.inflate(dictionaryOf(options)),
};

export const zlibReader: Reader = {
  read: (inflater, options) => readZlib(inflater, dictionaryOf(options)),
};

function dictionaryOf({ dictionary }: AnyOptions): Uint8Array | undefined {
  return dictionary === undefined ? undefined : asBytes(dictionary, 'dictionary');
}

function* readZlib(inflater: Inflater, dictionary: Uint8Array | undefined): Steps {
  const { bytes } = inflater.instance;
  const header = yield* inflater.take(2, 'the zlib header');
  const method = bytes[header];
  const flags = bytes[header + 1];
  const isKnown = (method & 15) === DEFLATE_METHOD && method >> 4 <= MAX_WINDOW_FIELD;
  if (!isKnown || (256 * method + flags) % 31 !== 0) {
    throw inflater.error('INVALID_DATA', 'no zlib header', 2);
  }
  if (flags & HAS_DICTIONARY) {
    const id = bigEndianAt(bytes, yield* inflater.take(4, 'the zlib header'));
    if (!dictionary || adler32(dictionary) !== id >>> 0) {
      const need = `a need for ${dictionary ? 'another' : 'a'} dictionary`;
      throw inflater.error('WRONG_DICTIONARY', need, 4, 'dictionary');
    }
  }
  let sum = 1;
  yield* inflater.inflate(flags & HAS_DICTIONARY ? dictionary : undefined, (address, length) => {
    sum = adler32(bytes.subarray(address, address + length), sum);
  });
  if (bigEndianAt(bytes, yield* inflater.take(4, 'the zlib trailer')) !== (sum | 0)) {
    throw inflater.error('CRC_MISMATCH', 'an Adler-32 that does not match the data', 4);
  }
}

function bigEndianAt(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
}
