/** Writes all that precedes the frames: first with the totals unknown, and again once they are known. */
import { concatBytes, encodeUtf8, type Bytes } from '@dopql/internal';
import type { CallResult } from '@dopql/internal/workers';
import type { FrameFormat } from '../audio.js';
import {
  LAST_BLOCK,
  MAGIC,
  SEEK_POINT_BYTES,
  SEEK_TABLE,
  STREAMINFO,
  STREAMINFO_BYTES,
} from '../format.js';
import { Md5 } from '../md5.js';
import { BATCH, BLOCK, PREFIX_BYTES, type Batch } from './batcher.js';
import type { Block } from './metadata.js';

const SECONDS_A_POINT = 10;
/** The seek table's size where the length is not known at the start, and its largest otherwise. */
const USUAL_POINTS = 128;
const MAX_POINTS = 4096;
/** The header's field has 36 bits. A longer file's length is left unknown. */
const MAX_LENGTH = 2 ** 36 - 1;

type SeekPoint = [start: number, offset: number, frameLength: number];

export class Header {
  private readonly md5 = new Md5();
  private length = 0;
  private frameBytes = 0;
  private smallestFrame = Infinity;
  private largestFrame = 0;
  private points: SeekPoint[] = [];
  /** The samples between seek points. It doubles whenever the table overflows. */
  private spacing: number;
  private readonly capacity: number;

  /** A header that will not be completed has no seek table, and spares the MD5. */
  constructor(
    private readonly format: FrameFormat,
    private readonly blocks: Block[],
    private readonly willComplete: boolean,
    expectedLength = Infinity,
  ) {
    this.spacing = Math.ceil((SECONDS_A_POINT * format.sampleRate) / BATCH) * BATCH;
    const wanted = Math.ceil(expectedLength / this.spacing);
    const capacity = wanted === Infinity ? USUAL_POINTS : Math.min(wanted, MAX_POINTS);
    this.capacity = willComplete ? capacity : 0;
  }

  addSamples({ bytes }: Batch): void {
    if (this.willComplete) this.md5.update(bytes.subarray(PREFIX_BYTES));
  }

  /** Notes the next frames, which hold `length` samples. */
  addFrames({ bytes, fields: [smallest, largest] }: CallResult, length: number): void {
    if (this.capacity > 0 && this.length % this.spacing === 0) {
      this.points.push([this.length, this.frameBytes, Math.min(length, BLOCK)]);
      if (this.points.length > this.capacity) {
        this.spacing *= 2;
        this.points = this.points.filter(([start]) => start % this.spacing === 0);
      }
    }
    this.length += length;
    this.frameBytes += bytes.length;
    this.smallestFrame = Math.min(this.smallestFrame, smallest);
    this.largestFrame = Math.max(this.largestFrame, largest);
  }

  /** The header as it stands before any audio has been added. A `length` of 0 means unknown. */
  start(length = 0): Bytes {
    return this.write([], length);
  }

  /** The header with its totals, and of the same length. Call it once. */
  complete(): Bytes {
    return this.write(this.md5.digest(), this.length);
  }

  private write(md5: ArrayLike<number>, length: number): Bytes {
    const blocks = [
      this.streamInfo(md5, length > MAX_LENGTH ? 0 : length),
      ...this.seekTable(),
      ...this.blocks,
    ];
    const parts = blocks.flatMap(({ type, body }, i) => {
      const size = body.length;
      const flag = i === blocks.length - 1 ? LAST_BLOCK : 0;
      return [Uint8Array.of(flag | type, size >> 16, size >> 8, size), body];
    });
    return concatBytes([encodeUtf8(MAGIC), ...parts]);
  }

  private streamInfo(md5: ArrayLike<number>, length: number): Block {
    const { sampleRate, channelCount, bitsPerSample } = this.format;
    const body = new Uint8Array(STREAMINFO_BYTES);
    const view = new DataView(body.buffer);
    // The frame sizes have 24 bits, so the field before each overwrites its top byte.
    view.setUint32(6, this.largestFrame);
    view.setUint32(3, Math.min(this.smallestFrame, this.largestFrame));
    view.setUint16(2, BLOCK);
    view.setUint16(0, BLOCK);
    const layout = (sampleRate << 8) | ((channelCount - 1) << 5) | (bitsPerSample - 1);
    view.setUint32(10, (layout << 4) | (length / 2 ** 32));
    view.setUint32(14, length);
    body.set(md5, 18);
    return { type: STREAMINFO, body };
  }

  private seekTable(): Block[] {
    if (this.capacity === 0) return [];
    const body = new Uint8Array(this.capacity * SEEK_POINT_BYTES);
    const view = new DataView(body.buffer);
    for (let i = 0; i < this.capacity; i++) {
      // A start of all ones marks a placeholder.
      const [start, offset, frameLength] = this.points[i] ?? [-1, 0, 0];
      view.setBigInt64(i * SEEK_POINT_BYTES, BigInt(start));
      view.setBigInt64(i * SEEK_POINT_BYTES + 8, BigInt(offset));
      view.setUint16(i * SEEK_POINT_BYTES + 16, frameLength);
    }
    return [{ type: SEEK_TABLE, body }];
  }
}
