/** The dictionary of an LZ78 reader. */
import { allocateBytes, type ByteWriter } from '@dopql/internal';
import { appendCopy } from '../copy.js';

export const PHRASE_COUNTS = [1, 0xff_ffff] as const;

/** Phrases lie end to end in the output: number `label` is from `ends[label - 1]` to `ends[label]`. */
export class Phrases {
  /** The phrases beside the empty one, which is also the largest label. */
  size = 0;
  private ends = new Uint32Array(16);

  constructor(private readonly output: ByteWriter) {}

  lengthOf(label: number): number {
    return label === 0 ? 0 : this.ends[label] - this.ends[label - 1];
  }

  /** Writes a known phrase to the output. */
  repeat(label: number): void {
    if (label > 0) appendCopy(this.output, this.ends[label - 1], this.lengthOf(label));
  }

  /** Writes `byte`, and makes a new phrase of all that was written since the last. */
  endWith(byte: number): void {
    this.output.writeByte(byte);
    if (++this.size === this.ends.length) {
      const larger = new Uint32Array(allocateBytes(this.ends.byteLength * 2).buffer);
      larger.set(this.ends);
      this.ends = larger;
    }
    this.ends[this.size] = this.output.length;
  }

  clear(): void {
    this.size = 0;
    this.ends[0] = this.output.length;
  }
}
