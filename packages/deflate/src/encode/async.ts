/** Compresses in pieces and on workers. The calling thread cuts the segments and keeps the checksum. */
import {
  bytesToEncode,
  encodingStream,
  type BytesOrString,
  type EncodingStream,
} from '@dopql/internal';
import {
  AsyncRun,
  countCores,
  type Coder,
  type Pieces,
  type ScheduledCall,
  type Scheduler,
  type StreamCoder,
} from '@dopql/internal/workers';
import { kernel } from '../generated/encode.js';
import type { AnyEncodeOptions } from './options.js';
import { Segmenter } from './segmenter.js';
import type { Writer } from './wrappers.js';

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
  return run.forStream(new Encoder(new Segmenter(writer, options), run.scheduler));
}

/** Encodes all of `input`, on workers where that pays. */
export async function encodeInTurns(
  writer: Writer,
  input: BytesOrString,
  options: AnyEncodeOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = bytesToEncode(input);
  const run = new AsyncRun(kernel, options, countCores);
  return run.collect(new Encoder(new Segmenter(writer, options), run.scheduler), [bytes]);
}

class Encoder implements Coder {
  bytesRead = 0;
  private bytesPushed = 0;
  /** The segments that are with the scheduler, in order, and where each ends in the input. */
  private readonly pending: { call: ScheduledCall; end: number; isLast: boolean }[] = [];

  constructor(
    private readonly segmenter: Segmenter,
    private readonly scheduler: Scheduler,
  ) {}

  async *push(chunk: Uint8Array): Pieces {
    const { segmenter } = this;
    this.bytesPushed += chunk.length;
    for (let at = 0; (at = segmenter.fill(chunk, at)) < chunk.length; segmenter.advance()) {
      yield* this.closeSegment(false);
    }
    if (this.pending[0]?.call.isDone) yield* this.writePending(this.scheduler.capacity);
  }

  finish(): Pieces {
    return this.closeSegment(true);
  }

  private async *closeSegment(isLast: boolean): Pieces {
    const { segmenter, scheduler, pending } = this;
    const end = segmenter.length;
    if (this.wantsWorkers(isLast) && scheduler.isUsable) {
      pending.push({ call: scheduler.submit(...segmenter.describe(isLast)), end, isLast });
      yield* this.writePending(isLast ? 0 : scheduler.capacity - 1);
    } else {
      yield* this.writePending(0);
      this.bytesRead = end;
      yield segmenter.wrap(segmenter.encode(isLast), isLast);
    }
  }

  private wantsWorkers(isLast: boolean): boolean {
    const { level } = this.segmenter;
    if (isLast) return this.pending.length > 0;
    return level >= FIRST_SLOW_LEVEL || (level > 0 && this.bytesPushed >= WORTH_WORKERS);
  }

  /** Writes the segments that are done, and waits for more until at most `left` are pending. */
  private async *writePending(left: number): Pieces {
    const { pending } = this;
    while (pending.length > left || pending[0]?.call.isDone) {
      const [{ call, end, isLast }] = pending.splice(0, 1);
      const { bytes } = await this.scheduler.resultOf(call);
      this.bytesRead = end;
      yield this.segmenter.wrap(bytes, isLast);
    }
  }
}
