import type { Dialect } from '@dopql/pako-core';
import { decodeWtf8, encodeWtf8 } from './wtf8.js';

/** pako 1.0.11. */
export const DIALECT: Dialect = {
  inflateChunkSize: 16_384,
  acceptsTruncation: true,
  readsAllMembers: false,
  refusesIdlePush: true,
  endsAtSyncFlush: true,
  isWrongDictionaryDamage: true,
  raisesAnyWindow: true,
  hasToText: false,
  keepsByteOrderMark: true,
  encodeText: encodeWtf8,
  decodeText: decodeWtf8,
};
