/** Writes the adaptive format, which FORMAT.md specifies. */
import { BitWriter, type Coder } from '@dopql/internal';
import { ESCAPE, type AdaptiveTree } from './trees.js';

export const VERSION = 1;
/** Input is coded this many bytes at a time, which bounds each piece of output. */
export const SLICE = 16_384;

/** Codes each byte with the tree of the bytes before it. */
export class AdaptiveEncoder implements Coder {
  private readonly writer = new BitWriter();
  /** Announcing this byte a second time ends the data. */
  private firstByte: number | undefined;

  constructor(private readonly tree: AdaptiveTree) {
    this.writer.output.writeByte(VERSION);
  }

  *push(chunk: Uint8Array): Iterable<Uint8Array<ArrayBuffer>> {
    this.firstByte ??= chunk[0];
    for (let at = 0; at < chunk.length; at += SLICE) {
      this.encode(chunk.subarray(at, at + SLICE));
      if (this.writer.output.length > 0) yield this.writer.output.take();
    }
  }

  *finish(): Iterable<Uint8Array<ArrayBuffer>> {
    if (this.firstByte === undefined) this.writer.write(1, 1);
    else this.announce(this.firstByte);
    this.writer.padToByte();
    yield this.writer.output.take();
  }

  private encode(bytes: Uint8Array): void {
    const { tree } = this;
    for (let i = 0; i < bytes.length; i++) {
      const leaf = tree.leaves[bytes[i]];
      if (leaf === 0) this.announce(bytes[i]);
      else this.writePath(leaf);
      tree.update(bytes[i]);
    }
  }

  private announce(byte: number): void {
    this.writePath(this.tree.leaves[ESCAPE]);
    this.writer.write(byte, 8);
  }

  /** The root alone, as the first escape is, has the code 0. */
  private writePath(slot: number): void {
    const { parents } = this.tree;
    let code = 0;
    let length = 0;
    do {
      code |= (slot & 1) << length++;
      slot = parents[slot];
    } while (slot > 0);
    this.writer.write(code, length);
  }
}
