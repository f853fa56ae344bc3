/** The table that LZW starts from when its codes are given as numbers. */
import { CodecError, allocateBytes, checkBytes, checkOptions } from '@dopql/internal';
import { integerOption } from '../options.js';

/** The starting table, for LZW codes as numbers. */
export interface LzwCodeOptions {
  /** The bytes that the table starts with, in order and each once. Default all 256. */
  alphabet?: Uint8Array;
  /** The code of the alphabet's first byte. Default 0. Phrases are numbered on from its last. */
  firstCode?: number;
}

/** The table stops growing at this many entries, so a phrase's length always fits 16 bits. */
export const CODE_TABLE_SIZE = 0xffff;

/** Checks the options and fills in the defaults. */
export function readCodeOptions(options: LzwCodeOptions): Required<LzwCodeOptions> {
  checkOptions(options);
  const { alphabet = new Uint8Array(256).map((_, byte) => byte) } = options;
  checkBytes(alphabet, 'alphabet');
  if (alphabet.length === 0 || new Set(alphabet).size < alphabet.length) {
    throw new CodecError(
      'INVALID_ARGUMENT',
      'alphabet must have at least one byte, and no duplicates',
      {
        option: 'alphabet',
      },
    );
  }
  return { alphabet, firstCode: integerOption(options.firstCode, 'firstCode', [0, 2 ** 30], 0) };
}

/** Each byte's position in `alphabet`. */
export function toLiterals(bytes: Uint8Array, alphabet: Uint8Array): Uint8Array {
  const positions = new Int16Array(256).fill(-1);
  alphabet.forEach((byte, position) => (positions[byte] = position));
  const literals = allocateBytes(bytes.length);
  for (let offset = 0; offset < bytes.length; offset++) {
    const position = positions[bytes[offset]];
    if (position < 0) {
      const message = `the byte ${bytes[offset]} at offset ${offset} is not in the alphabet`;
      throw new CodecError('INVALID_ARGUMENT', message, { offset, option: 'alphabet' });
    }
    literals[offset] = position;
  }
  return literals;
}
