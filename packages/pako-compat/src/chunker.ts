/** Cuts output into the chunks that `onData` gets. */
import { concatBytes } from '@dopql/internal';
import type { Bytes } from './data.js';

/**
 * Each chunk is a copy with a buffer of its own, since programs use and transfer `chunk.buffer`.
 * Invariant: `pending` holds `length` bytes, which is less than `size`.
 */
export class Chunker {
  private pending: Uint8Array[] = [];
  private length = 0;

  constructor(private readonly size: number) {}

  /** Yields the chunks that `bytes` fills, and keeps a view of the rest. */
  *add(bytes: Uint8Array): Generator<Bytes> {
    for (let at = 0; at < bytes.length;) {
      const part = bytes.subarray(at, at + this.size - this.length);
      this.pending.push(part);
      this.length += part.length;
      at += part.length;
      if (this.length === this.size) yield this.flush();
    }
  }

  /** Takes the bytes that are waiting, which may be none. */
  flush(): Bytes {
    const chunk = concatBytes(this.pending);
    this.pending = [];
    this.length = 0;
    return chunk;
  }
}
