/** Compresses in pieces and on workers. The calling thread cuts the segments and keeps the checksum. */
import {
  bytesToEncode,
  encodingStream,
  readFlag,
  refuseOption,
  type BytesOrString,
  type Coder,
  type EncodingStream,
  type Output,
} from '@dopql/internal';
import { AsyncRun, BlockQueue, countCores, prepare } from '@dopql/internal/workers';
import { NOTHING } from '../format.js';
import { kernel } from '../generated/encode.js';
import { Flusher } from './flusher.js';
import type { AnyEncodeOptions } from './options.js';
import { LAST, MORE, Segmenter, type Ending } from './segmenter.js';
import type { Writer } from './wrappers.js';

/** Each segment is noted with where it ends in the input, and how. */
type Segments = BlockQueue<{ end: number; ending: Ending }>;

/** Less input than this is done by the time that workers have started, but for the slow levels. */
const WORTH_WORKERS = 2_000_000;
const FIRST_SLOW_LEVEL = 9;

/** A web stream that writes the format of `writer`. */
export function toEncodeStream(writer: Writer, options: AnyEncodeOptions): EncodingStream {
  const encoder = streamEncoder(writer, options);
  refuseOption(options, 'flush', 'use flushEachChunk', 0);
  return encodingStream(new AsyncRun(encoder, options), { signal: options.signal });
}

/** The coder of a web stream or a Node stream. */
export function streamEncoder(writer: Writer, options: AnyEncodeOptions): AsyncEncoder {
  const queue: Segments = new BlockQueue(kernel, options, 1);
  const flushes = readFlag(options.flushEachChunk, 'flushEachChunk');
  return new AsyncEncoder(new Segmenter(writer, options), queue, flushes);
}

/** Encodes all of `input`, on workers where that pays. */
export async function encodeInTurns(
  writer: Writer,
  input: BytesOrString,
  options: AnyEncodeOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = bytesToEncode(input);
  const queue: Segments = new BlockQueue(kernel, options, countCores());
  // It has no effect here, but a wrong value is refused as in a stream.
  readFlag(options.flushEachChunk, 'flushEachChunk');
  const run = new AsyncRun(new AsyncEncoder(new Segmenter(writer, options), queue), options);
  return run.collect([bytes], queue.admit(bytes.length));
}

export class AsyncEncoder implements Coder {
  bytesRead = 0;
  private bytesPushed = 0;
  private readonly flusher: Flusher;

  constructor(
    private readonly segmenter: Segmenter,
    private readonly queue: Segments,
    private readonly flushesEachChunk = false,
  ) {
    this.flusher = new Flusher(segmenter);
  }

  *push(chunk: Uint8Array): Output {
    const { segmenter } = this;
    this.bytesPushed += chunk.length;
    for (let room; chunk.length > (room = segmenter.room); chunk = chunk.subarray(room)) {
      yield* this.closeSegment(chunk.subarray(0, room), MORE);
    }
    if (this.flushesEachChunk && chunk.length > 0) return yield* this.flush(false, chunk);
    segmenter.backlog.add(chunk);
    if (this.queue.blocks.length > 0) yield* this.writePending(this.queue.capacity);
  }

  /** Gives the output of all input so far. After a `reset`, later output does not refer to it. */
  *flush(reset: boolean, part: Uint8Array = NOTHING): Output {
    yield* this.writePending(0);
    const piece = this.flusher.flush(part, reset);
    this.bytesRead = this.segmenter.length;
    yield piece;
  }

  finish(): Output {
    return this.closeSegment(NOTHING, LAST);
  }

  close(): void {
    this.flusher.close();
    this.queue.close();
  }

  private *closeSegment(part: Uint8Array, ending: Ending): Output {
    const { segmenter, queue } = this;
    if (this.wantsWorkers(ending) && queue.isUsable) {
      kernel.use(0, (instance) => {
        const [length, argument] = segmenter.close(prepare(instance), part, ending);
        const address = instance.exports.inputAddress();
        const input = instance.bytes.subarray(address, address + length);
        queue.add(input, argument, { end: segmenter.length, ending });
      });
      yield* this.writePending(ending === LAST ? 0 : queue.capacity - 1);
    } else {
      yield* this.writePending(0);
      const piece = segmenter.encode(part, ending);
      this.bytesRead = segmenter.length;
      yield piece;
    }
  }

  private wantsWorkers(ending: Ending): boolean {
    const { level } = this.segmenter;
    if (ending === LAST) return this.queue.blocks.length > 0;
    return level >= FIRST_SLOW_LEVEL || (level > 0 && this.bytesPushed >= WORTH_WORKERS);
  }

  private writePending(left: number): Output {
    return this.queue.drain(left, ({ bytes }, { end, ending }) => {
      this.bytesRead = end;
      return this.segmenter.needsWrap(ending) ? this.segmenter.wrap(bytes, ending) : bytes;
    });
  }
}
