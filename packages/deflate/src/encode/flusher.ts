/**
 * Encodes the segments that end at a flush. Indexing 32 KiB of history would cost far more than a
 * short message does, so a leased instance keeps the index from one flush to the next. That index is
 * only a cache: the output is the same if it is lost (see assembly/encode/running-index.ts).
 */
import { Lease } from '@dopql/internal';
import { prepare, readReport } from '@dopql/internal/workers';
import { kernel, type Exports } from '../generated/encode.js';
import { FLUSH, SEGMENT, type Segmenter } from './segmenter.js';

/** From this length on, indexing the history again is a small part of the work. */
const LONG_SEGMENT = 2 ** 14;

export class Flusher {
  private lease: Lease<Exports> | undefined;
  /** What the instance has indexed: `length` bytes, which end at `end` in the whole input. */
  private indexed: { length: number; end: number } | undefined;

  constructor(private readonly segmenter: Segmenter) {}

  /** Closes and encodes the open segment, which ends with `part`. After a `reset`, no match refers to it. */
  flush(part: Uint8Array, reset: boolean): Uint8Array<ArrayBuffer> {
    const { segmenter } = this;
    const length = segmenter.backlog.pendingLength + part.length;
    const isShort = segmenter.level > 0 && length > 0 && length < LONG_SEGMENT;
    const piece = isShort ? this.encodeShort(part) : segmenter.encode(part, FLUSH);
    if (reset) {
      segmenter.backlog.clear();
      this.indexed = undefined;
    }
    return piece;
  }

  close(): void {
    this.lease?.release();
  }

  private encodeShort(part: Uint8Array): Uint8Array<ArrayBuffer> {
    this.lease ??= new Lease(kernel, { save: () => (this.indexed = undefined), restore: prepare });
    const instance = this.lease.acquire();
    const { segmenter, indexed } = this;
    const isUsable = indexed?.end === segmenter.length && indexed.length + LONG_SEGMENT <= SEGMENT;
    if (!isUsable) instance.exports.clearIndex();
    const history = isUsable ? indexed.length : undefined;
    const [length, argument] = segmenter.close(instance, part, FLUSH, history);
    this.indexed = { length, end: segmenter.length };
    const { bytes } = readReport(instance, instance.exports.runShort(length, argument));
    return segmenter.wrap(bytes, FLUSH);
  }
}
