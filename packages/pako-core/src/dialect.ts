/** Everything in which the two packages differ. Each package states its own values. */
export interface Dialect {
  /** `Inflate`'s default `chunkSize`. */
  inflateChunkSize: number;
  /** Whether `Z_FINISH` ends cut-off data without an error. */
  acceptsTruncation: boolean;
  /** Whether `Inflate` goes on to a further gzip member in the same push. */
  readsAllMembers: boolean;
  /** Whether an empty push that has nothing to do ends the stream with `Z_BUF_ERROR`. */
  refusesIdlePush: boolean;
  /**
   * Whether `Z_SYNC_FLUSH` calls `onEnd`. If so, no other flush hands over a partly filled chunk,
   * and an error leaves the last `result` in place.
   */
  endsAtSyncFlush: boolean;
  /** Whether a wrong dictionary is `Z_DATA_ERROR`, and not `Z_NEED_DICT`. */
  isWrongDictionaryDamage: boolean;
  /** Whether a `windowBits` of 8 means 9 in raw DEFLATE and gzip, as it does in zlib. */
  raisesAnyWindow: boolean;
  /** Whether the functions take pako 3's `toText`. */
  hasToText: boolean;
  /** Whether a byte-order mark at the start stays in the text. */
  keepsByteOrderMark: boolean;
  encodeText(text: string): Uint8Array;
  /** Decodes whole characters, and keeps a leading U+FEFF. */
  decodeText(bytes: Uint8Array): string;
}
