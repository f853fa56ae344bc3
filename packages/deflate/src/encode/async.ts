/** Compresses in pieces and on workers. The calling thread cuts the segments and keeps the checksum. */
import {
  bytesToEncode,
  encodingStream,
  readFlag,
  type BytesOrString,
  type EncodingStream,
  type FlushKind,
} from '@dopql/internal';
import {
  AsyncRun,
  countCores,
  prepare,
  type Coder,
  type Pieces,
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

type AsyncPieces = AsyncIterable<Uint8Array<ArrayBuffer>>;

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
  return run.collect(new AsyncEncoder(new Segmenter(writer, options), run.scheduler), [bytes]);
}

/** Where no segment is full and none is with a worker, a method returns an array and spares the promises. */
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

  push(chunk: Uint8Array): Pieces {
    this.bytesPushed += chunk.length;
    const isSimple = chunk.length <= this.segmenter.room && this.pending.length === 0;
    return isSimple ? this.takeRest(chunk) : this.pushSegments(chunk);
  }

  flush(kind: FlushKind): Pieces {
    return this.flushWith(NOTHING, kind);
  }

  finish(): Pieces {
    return this.pending.length > 0
      ? this.closeSegment(NOTHING, LAST)
      : [this.encodeHere(NOTHING, LAST)];
  }

  close(): void {
    this.flusher.close();
  }

  private async *pushSegments(chunk: Uint8Array): AsyncPieces {
    for (let room; chunk.length > (room = this.segmenter.room); chunk = chunk.subarray(room)) {
      yield* this.closeSegment(chunk.subarray(0, room), MORE);
    }
    yield* this.takeRest(chunk);
    if (this.pending[0]?.call.isDone) yield* this.writePending(this.scheduler.capacity);
  }

  /** Takes the end of a chunk, which fits in the open segment. */
  private takeRest(part: Uint8Array): Pieces {
    if (this.flushesEachChunk && part.length > 0) return this.flushWith(part, 'sync');
    this.segmenter.backlog.add(part);
    return [];
  }

  private flushWith(part: Uint8Array, kind: FlushKind): Pieces {
    if (this.pending.length > 0) return this.flushAfterPending(part, kind);
    const piece = this.flusher.flush(part);
    if (kind === 'full') this.flusher.forgetHistory();
    this.bytesRead = this.segmenter.length;
    return [piece];
  }

  private async *flushAfterPending(part: Uint8Array, kind: FlushKind): AsyncPieces {
    yield* this.writePending(0);
    yield* this.flushWith(part, kind);
  }

  private async *closeSegment(part: Uint8Array, ending: Ending): AsyncPieces {
    const { segmenter, scheduler } = this;
    if (this.wantsWorkers() && scheduler.isUsable) {
      const call = kernel.use(0, (instance) => {
        const [length, argument] = segmenter.close(prepare(instance), part, ending);
        const address = instance.exports.inputAddress();
        return scheduler.submit(instance.bytes.subarray(address, address + length), argument);
      });
      this.pending.push({ call, end: segmenter.length, ending });
      yield* this.writePending(ending === LAST ? 0 : scheduler.capacity - 1);
    } else {
      yield* this.writePending(0);
      yield this.encodeHere(part, ending);
    }
  }

  private encodeHere(part: Uint8Array, ending: Ending): Uint8Array<ArrayBuffer> {
    const piece = this.segmenter.encode(part, ending);
    this.bytesRead = this.segmenter.length;
    return piece;
  }

  private wantsWorkers(): boolean {
    const { level } = this.segmenter;
    return level >= FIRST_SLOW_LEVEL || (level > 0 && this.bytesPushed >= WORTH_WORKERS);
  }

  /** Writes the segments that are done, and waits for more until at most `left` are pending. */
  private async *writePending(left: number): AsyncPieces {
    const { pending } = this;
    while (pending.length > left || pending[0]?.call.isDone) {
      const [{ call, end, ending }] = pending.splice(0, 1);
      const { bytes } = await this.scheduler.resultOf(call);
      this.bytesRead = end;
      yield this.segmenter.wrap(bytes, ending);
    }
  }
}
