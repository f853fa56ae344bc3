/** Compresses in pieces and on workers. The calling thread cuts the segments and keeps the checksum. */
import {
  bytesToEncode,
  encodingStream,
  readFlag,
  type BytesOrString,
  type EncodingStream,
  type FlushKind,
  type Pausable,
} from '@dopql/internal';
import {
  AsyncRun,
  countCores,
  prepare,
  type Coder,
  type ScheduledCall,
  type Scheduler,
  type StreamCoder,
} from '@dopql/internal/workers';
import { NOTHING } from '../format.js';
import { kernel } from '../generated/encode.js';
import { Flusher } from './flusher.js';
import type { AnyEncodeOptions } from './options.js';
import { LAST, MORE, Segmenter, type Ending } from './segmenter.js';
import type { Writer } from './wrappers.js';

type Output = Pausable<Uint8Array<ArrayBuffer>>;

/** Less input than this is done by the time that workers have started, but for the slow levels. */
const WORTH_WORKERS = 2_000_000;
const FIRST_SLOW_LEVEL = 9;

/** A web stream that writes the format of `writer`. */
export function toEncodeStream(writer: Writer, options: AnyEncodeOptions): EncodingStream {
  return encodingStream(streamEncoder(writer, options), { signal: options.signal });
}

/** The coder of a stream. */
export function streamEncoder(writer: Writer, options: AnyEncodeOptions): StreamCoder {
  const run = new AsyncRun(kernel, options, () => 1);
  const flushes = readFlag(options.flushEachChunk, 'flushEachChunk');
  return run.forStream(new AsyncEncoder(new Segmenter(writer, options), run.scheduler, flushes));
}

/** Encodes all of `input`, on workers where that pays. */
export async function encodeInTurns(
  writer: Writer,
  input: BytesOrString,
  options: AnyEncodeOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = bytesToEncode(input);
  const run = new AsyncRun(kernel, options, countCores);
  // It has no effect here, but a wrong value is refused as in a stream.
  readFlag(options.flushEachChunk, 'flushEachChunk');
  return run.collect(new AsyncEncoder(new Segmenter(writer, options), run.scheduler), [bytes]);
}

class AsyncEncoder implements Coder {
  bytesRead = 0;
  private bytesPushed = 0;
  private readonly flusher: Flusher;
  /** The segments that are with the scheduler, in order, and where each ends in the input. */
  private readonly pending: { call: ScheduledCall; end: number; ending: Ending }[] = [];

  constructor(
    private readonly segmenter: Segmenter,
    private readonly scheduler: Scheduler,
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
    if (this.flushesEachChunk && chunk.length > 0) return yield* this.flush('sync', chunk);
    segmenter.backlog.add(chunk);
    if (this.pending.length > 0) yield* this.writePending(this.scheduler.capacity);
  }

  *flush(kind: FlushKind, part: Uint8Array = NOTHING): Output {
    yield* this.writePending(0);
    const piece = this.flusher.flush(part, kind === 'full');
    this.bytesRead = this.segmenter.length;
    yield piece;
  }

  finish(): Output {
    return this.closeSegment(NOTHING, LAST);
  }

  close(): void {
    this.flusher.close();
  }

  private *closeSegment(part: Uint8Array, ending: Ending): Output {
    const { segmenter, scheduler } = this;
    if (this.wantsWorkers(ending) && scheduler.isUsable) {
      const call = kernel.use(0, (instance) => {
        const [length, argument] = segmenter.close(prepare(instance), part, ending);
        const address = instance.exports.inputAddress();
        return scheduler.submit(instance.bytes.subarray(address, address + length), argument);
      });
      this.pending.push({ call, end: segmenter.length, ending });
      yield* this.writePending(ending === LAST ? 0 : scheduler.capacity - 1);
    } else {
      yield* this.writePending(0);
      const piece = segmenter.encode(part, ending);
      this.bytesRead = segmenter.length;
      yield piece;
    }
  }

  private wantsWorkers(ending: Ending): boolean {
    const { level } = this.segmenter;
    if (ending === LAST) return this.pending.length > 0;
    return level >= FIRST_SLOW_LEVEL || (level > 0 && this.bytesPushed >= WORTH_WORKERS);
  }

  /** Writes the segments that are done, and waits for more until at most `left` are pending. */
  private *writePending(left: number): Output {
    const { pending } = this;
    while (pending.length > left || pending[0]?.call.isDone) {
      const [{ call, end, ending }] = pending.splice(0, 1);
      let encoded = new Uint8Array(0);
      yield this.scheduler.resultOf(call).then(({ bytes }) => void (encoded = bytes));
      this.bytesRead = end;
      yield this.segmenter.needsWrap(ending) ? this.segmenter.wrap(encoded, ending) : encoded;
    }
  }
}
