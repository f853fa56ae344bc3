/** LZW as textbooks show it: the codes as numbers. To the core they are plain 16-bit codes. */
import {
  allocateBytes,
  bytesToEncode,
  outputLimit,
  type BytesOrString,
  type OutputLimitOptions,
} from '@dopql/internal';
import { CODE_TABLE_SIZE, readCodeOptions, toLiterals, type LzwCodeOptions } from './alphabet.js';
import { clearEvery } from './clearing.js';
import { checkCodes } from './code-list.js';
import { decodeAll } from './decoder.js';
import type { Dialect } from './dialect.js';
import { encodeAll } from './encoder.js';

function sixteenBitDialect({ length }: Uint8Array): Dialect {
  return {
    name: 'LZW',
    literalCount: length,
    firstFreeCode: length,
    tableSize: CODE_TABLE_SIZE,
    minWidth: 16,
    maxWidth: 16,
  };
}

export function encodeCodes(input: BytesOrString, options: LzwCodeOptions = {}): number[] {
  const bytes = bytesToEncode(input);
  const { alphabet, firstCode } = readCodeOptions(options);
  const encoding = { dialect: sixteenBitDialect(alphabet), clearing: clearEvery(Infinity) };
  const packed = encodeAll(toLiterals(bytes, alphabet), encoding);
  const codeAt = (index: number): number => packed[2 * index] | (packed[2 * index + 1] << 8);
  return Array.from({ length: packed.length / 2 }, (_, index) => firstCode + codeAt(index));
}

export function decodeCodes(
  codes: ArrayLike<number>,
  options: LzwCodeOptions & OutputLimitOptions = {},
): Uint8Array<ArrayBuffer> {
  const limit = outputLimit(options);
  const { alphabet, firstCode } = readCodeOptions(options);
  checkCodes(codes, { alphabet, firstCode });
  const packed = allocateBytes(codes.length * 2);
  for (let i = 0; i < codes.length; i++) {
    packed[2 * i] = codes[i] - firstCode;
    packed[2 * i + 1] = (codes[i] - firstCode) >> 8;
  }
  const { data } = decodeAll(packed, [[0, packed.length]], sixteenBitDialect(alphabet), { limit });
  for (let i = 0; i < data.length; i++) data[i] = alphabet[data[i]];
  return data;
}
