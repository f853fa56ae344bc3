import { encodeUtf8 } from '@dopql/internal';
import { decodeUtf8, type Dialect } from '@dopql/pako-core';

/** pako 2.2. */
export const DIALECT: Dialect = {
  inflateChunkSize: 65_536,
  acceptsTruncation: false,
  readsAllMembers: true,
  refusesIdlePush: false,
  endsAtSyncFlush: false,
  isWrongDictionaryDamage: false,
  raisesAnyWindow: false,
  hasToText: true,
  keepsByteOrderMark: false,
  encodeText: encodeUtf8,
  decodeText: decodeUtf8,
};
