/** The part of a file that has arrived and has not been read yet. */
import { allocateBytes } from '@dopql/internal';

export class Input {
  bytes: Uint8Array;
  hasEnded: boolean;
  /** Where `bytes` lie, once a chunk has been appended. */
  private store = new Uint8Array(0);

  /** Takes a whole file, or nothing if chunks will follow. `offset` is that of `bytes` in the file. */
  constructor(
    whole?: Uint8Array,
    public offset = 0,
  ) {
    this.bytes = whole ?? this.store;
    this.hasEnded = !!whole;
  }

  get end(): number {
    return this.offset + this.bytes.length;
  }

  /** Copies `chunk`. It may overwrite the bytes that have been skipped. */
  append(chunk: Uint8Array): void {
    const length = this.bytes.length + chunk.length;
    let start = this.bytes.byteOffset;
    if (start + length > this.store.length) {
      if (length + this.bytes.length > this.store.length) {
        this.store = allocateBytes(length + this.bytes.length);
      }
      this.store.set(this.bytes);
      start = 0;
    }
    this.store.set(chunk, start + this.bytes.length);
    this.bytes = this.store.subarray(start, start + length);
  }

  /** Drops up to `count` bytes. */
  skip(count: number): void {
    this.offset += Math.min(count, this.bytes.length);
    this.bytes = this.bytes.subarray(count);
  }
}
