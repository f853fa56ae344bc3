/** Follows the frame around the blocks: headers, end marks, stream CRCs and what trails them. */
import { checkOutputLength, CodecError, readCallback, truncated } from '@dopql/internal';
import { blockError, type Block } from './block.js';
import {
  BLOCK_MAGIC,
  byteOf,
  BYTES_PER_LEVEL,
  combineCrc,
  CRC_BITS,
  DIGIT_ZERO,
  END_MAGIC,
  fitsHeader,
  HEADER_BITS,
  MAGIC_BITS,
  MAX_LEVEL,
  SIGNATURE,
} from '../format.js';
import type { Input } from './input.js';

/** Reports ignored bytes after the end of the data. */
export interface TrailingDataOptions {
  /** Called once with the offset of any bytes that follow the last bzip2 stream. */
  onTrailingData?: (offset: number) => void;
}

/** Invariant: all before the bit `position` has been read and found valid. */
export class FrameReader {
  position = 0;
  /** Whether the last stream has been read. Any further input is ignored. */
  isFinished = false;
  /** The offset of the bytes after the last stream, once they have been met. */
  trailingOffset: number | undefined;
  readsOneStream = false;
  /** That of the stream in hand, or 0 between streams. */
  private level = 0;
  /** That of the stream's blocks so far, unless one of them was passed unchecked. */
  private crc: number | undefined;
  private outputLength = 0;
  private readonly onTrailingData: TrailingDataOptions['onTrailingData'];

  constructor(
    private readonly input: Input,
    private readonly maxOutputLength: number,
    options: TrailingDataOptions,
  ) {
    this.onTrailingData = readCallback(options.onTrailingData, 'onTrailingData');
  }

  /** Moves on to the next block's magic. False if there is none, or none yet. */
  seekBlock(): boolean {
    while (!this.isFinished) {
      if (this.level === 0 && !this.readHeader()) return false;
      if (!this.has(MAGIC_BITS + CRC_BITS, 'a stream')) return false;
      const magic = this.input.read(this.position, MAGIC_BITS);
      if (magic === BLOCK_MAGIC) return true;
      if (magic !== END_MAGIC)
        throw this.error('INVALID_DATA', 'expected a block or the end of the stream');
      this.readFooter();
    }
    return false;
  }

  /** Starts at a block in the middle of a stream, whose header is not known. */
  enterAt(position: number): void {
    this.position = position;
    this.level = MAX_LEVEL;
  }

  /** Moves past the decoded block at `position`, or throws if it cannot be used. */
  accept(block: Block): void {
    const { crc } = this;
    this.pass(block);
    checkOutputLength((this.outputLength += block.outputLength), this.maxOutputLength);
    if (crc !== undefined) this.crc = combineCrc(crc, block.crc);
  }

  /** Like `accept`, for a block that was only measured. Its stream's CRC then goes unchecked. */
  pass(block: Block): void {
    block.check(this.input);
    if (block.textLength > this.level * BYTES_PER_LEVEL) {
      throw blockError('INVALID_DATA', block.start, `holds more than level ${this.level} allows`);
    }
    this.crc = undefined;
    this.position = block.end;
  }

  private readHeader(): boolean {
    const { input, position } = this;
    if (position > 0 && position === input.end) return false;
    const header = input.view(position, Math.min(position + HEADER_BITS, input.end));
    if (!header.every(fitsHeader)) {
      if (position === 0)
        throw this.error('INVALID_DATA', 'not bzip2 data: expected BZh and a level from 1 to 9');
      this.skipTrailingData();
      return false;
    }
    if (!this.has(HEADER_BITS, 'a stream header')) return false;
    this.level = header[SIGNATURE.length] - DIGIT_ZERO;
    this.crc = 0;
    this.position += HEADER_BITS;
    return true;
  }

  private readFooter(): void {
    const stated = this.input.read(this.position + MAGIC_BITS, CRC_BITS);
    if (this.crc !== undefined && stated !== this.crc) {
      throw this.error('CRC_MISMATCH', 'a stream does not match the CRC in its end mark');
    }
    this.level = 0;
    this.isFinished = this.readsOneStream;
    this.position = 8 * Math.ceil((this.position + MAGIC_BITS + CRC_BITS) / 8);
  }

  /** bzip2 ignores all that has no header. But if a magic follows, that would lose a stream silently. */
  private skipTrailingData(): void {
    const { input, position } = this;
    if (!input.hasEnded && input.end < position + HEADER_BITS + MAGIC_BITS) return;
    if (input.hasMagic(position + HEADER_BITS))
      throw this.error('INVALID_DATA', 'a stream has a damaged header');
    this.isFinished = true;
    this.trailingOffset = position / 8;
    this.onTrailingData?.(this.trailingOffset);
  }

  private has(bits: number, what: string): boolean {
    if (this.position + bits <= this.input.end) return true;
    if (this.input.hasEnded) throw truncated(what, this.input.end / 8);
    return false;
  }

  private error(code: string, what: string): CodecError {
    const offset = byteOf(this.position);
    return new CodecError(code, `${what} at offset ${offset}`, { offset });
  }
}
