/** Reads the adaptive format, which FORMAT.md specifies. */
import { ByteReader, ByteWriter, trailingData, truncated, type Coder } from '@dopql/internal';
import { SLICE, VERSION } from './encoder.js';
import { ESCAPE, type AdaptiveTree } from './trees.js';
import { checkPadding, invalidData } from '../faults.js';

/** A literal's bits are shifted in behind a 1, so it is complete when it reaches this. */
const FULL_LITERAL = 0x100;

/** A machine that takes one bit at a time, so input may be cut anywhere. */
export class AdaptiveDecoder implements Coder {
  private readonly output = new ByteWriter();
  /** The bytes of input before the slice at hand. */
  private consumed = 0;
  /** How far down the tree the current codeword has led. */
  private slot = 0;
  /** The literal being read; 0 until the first escape. */
  private literal = 0;
  private firstByte: number | undefined;
  private ended = false;

  constructor(private readonly tree: AdaptiveTree) {}

  *push(chunk: Uint8Array): Iterable<Uint8Array<ArrayBuffer>> {
    let at = 0;
    if (this.consumed === 0 && chunk.length > 0) {
      new ByteReader(chunk).expectVersion(VERSION, 'adaptive Huffman');
      this.consumed = at = 1;
    }
    for (; at < chunk.length; at += SLICE) {
      const slice = chunk.subarray(at, at + SLICE);
      this.decode(slice);
      this.consumed += slice.length;
      if (this.output.length > 0) yield this.output.take();
    }
  }

  finish(): Iterable<never> {
    if (!this.ended) throw truncated('the codewords', this.consumed);
    return [];
  }

  private decode(bytes: Uint8Array): void {
    const { contents } = this.tree;
    const bitCount = 8 * bytes.length;
    let { slot } = this;
    let position = 0;
    while (position < bitCount && !this.ended) {
      let content = contents[slot];
      if (content < 0) {
        // Only the escape leaf is ever stayed on: for its literal, or as the root of an empty tree.
        const bit = bitAt(bytes, position);
        if (this.takeEscapeBit(bit, this.consumed + (position++ >> 3))) slot = 0;
        continue;
      }
      do {
        slot = content + 1 - bitAt(bytes, position++);
        content = contents[slot];
      } while (content >= 0 && position < bitCount);
      if (content === ~ESCAPE) this.literal = 1;
      else if (content < 0) {
        this.emit(~content);
        slot = 0;
      }
    }
    this.slot = slot;
    if (this.ended) this.checkEnd(bytes, position);
  }

  /** Returns whether `bit` completes a literal. */
  private takeEscapeBit(bit: number, offset: number): boolean {
    if (this.literal === 0) {
      // The very first bit: 0 is the escape, and 1 says that there is no data.
      this.ended = bit === 1;
      this.literal = 1;
      return false;
    }
    this.literal = (this.literal << 1) | bit;
    if (this.literal < FULL_LITERAL) return false;
    const byte = this.literal - FULL_LITERAL;
    if (byte === this.firstByte) this.ended = true;
    else if (this.tree.leaves[byte] === 0) this.emit(byte);
    else throw invalidData(`byte ${byte} is marked as new, but has already occurred`, offset);
    this.firstByte ??= byte;
    return true;
  }

  private emit(byte: number): void {
    this.output.writeByte(byte);
    this.tree.update(byte);
  }

  private checkEnd(bytes: Uint8Array, position: number): void {
    const end = Math.ceil(position / 8);
    checkPadding(bytes, position, this.consumed);
    if (end < bytes.length) throw trailingData(this.consumed + end);
  }
}

function bitAt(bytes: Uint8Array, position: number): number {
  return (bytes[position >> 3] >> (~position & 7)) & 1;
}
