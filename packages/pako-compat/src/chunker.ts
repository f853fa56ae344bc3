/** Cuts output into the chunks that `onData` gets. */
import { ByteWriter } from '@dopql/internal';
import type { Bytes } from './data.js';

/** Each chunk is a copy with a buffer of its own, since programs use and transfer `chunk.buffer`. */
export class Chunker {
  /** Holds less than `size` bytes. */
  private readonly pending: ByteWriter;

  constructor(private readonly size: number) {
    this.pending = new ByteWriter(0, size);
  }

  /** Copies all of `bytes`, and returns the chunks that are now full. */
  add(bytes: Uint8Array): Bytes[] {
    const { pending, size } = this;
    const chunks = [];
    for (let at = 0; at < bytes.length;) {
      const part = bytes.subarray(at, at + size - pending.length);
      at += part.length;
      if (part.length === size) chunks.push(part.slice());
      else pending.writeBytes(part);
      if (pending.length === size) chunks.push(pending.take());
    }
    return chunks;
  }

  /** Takes the bytes that are waiting, which may be none. */
  flush(): Bytes {
    return this.pending.take();
  }
}
