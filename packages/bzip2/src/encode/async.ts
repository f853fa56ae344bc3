/** Compresses in pieces and on workers. Blocks are cut on the calling thread, so the bytes never vary. */
import {
  bytesToEncode,
  encodingStream,
  type BytesOrString,
  type EncodingStream,
} from '@dopql/internal';
import {
  AsyncRun,
  countCores,
  type AsyncOptions,
  type Coder,
  type Pieces,
  type ScheduledCall,
  type Scheduler,
  type StreamCoder,
} from '@dopql/internal/workers';
import { readLevel, type EncodeOptions } from './encode.js';
import { kernel } from '../generated/encode.js';
import { FrameWriter } from './frame-writer.js';
import { HeldBlock } from './held-block.js';

/** Less input than this is done by the time that workers have started. */
const WORTH_WORKERS = 1_500_000;

/** Options of {@link encodeStream} and {@link encodeAsync}. */
export interface EncodeStreamOptions extends EncodeOptions, AsyncOptions {}

/**
 * A stream that compresses to a .bz2 file, in constant memory.
 *
 * @example
 * ```js
 * import { decode, encodeStream } from '@dopql/bzip2';
 *
 * const packed = new Blob(['to be']).stream().pipeThrough(encodeStream());
 * console.log(decode(await new Response(packed).arrayBuffer()).length); // => 5
 * ```
 */
export function encodeStream(options: EncodeStreamOptions = {}): EncodingStream {
  return encodingStream(streamEncoder(options), { signal: options.signal });
}

/** The coder of a stream. */
export function streamEncoder(options: EncodeStreamOptions): StreamCoder {
  const run = new AsyncRun(kernel, options, () => 1);
  return run.forStream(new Encoder(readLevel(options), run.scheduler));
}

/** Like `encode`, on workers. `input` must not be changed until the promise settles. */
export async function encodeAsync(
  input: BytesOrString,
  options: EncodeStreamOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = bytesToEncode(input);
  const run = new AsyncRun(kernel, options, countCores);
  return run.collect(new Encoder(readLevel(options), run.scheduler), [bytes]);
}

class Encoder implements Coder {
  bytesRead = 0;
  private bytesPushed = 0;
  private readonly block: HeldBlock;
  private readonly writer: FrameWriter;
  /** The blocks that are with the scheduler, in order, and where each ends in the input. */
  private readonly pending: { call: ScheduledCall; end: number }[] = [];

  constructor(
    level: number,
    private readonly scheduler: Scheduler,
  ) {
    this.block = new HeldBlock(level);
    this.writer = new FrameWriter(level);
  }

  async *push(chunk: Uint8Array): Pieces {
    const chunkStart = this.bytesPushed;
    this.bytesPushed += chunk.length;
    for (let at = 0; (at = this.block.fill(chunk, at)) < chunk.length;)
      yield* this.closeBlock(chunkStart + at);
    if (this.pending[0]?.call.isDone) yield* this.writePending(this.scheduler.capacity);
  }

  async *finish(): Pieces {
    if (this.block.bytes.length > 0) yield* this.closeBlock(this.bytesPushed);
    yield* this.writePending(0);
    yield this.writer.finish();
  }

  private async *closeBlock(end: number): Pieces {
    const { block, scheduler } = this;
    if (this.bytesPushed >= WORTH_WORKERS && scheduler.isUsable) {
      this.pending.push({ call: scheduler.submit(block.bytes, block.crc), end });
      yield* this.writePending(scheduler.capacity - 1);
    } else {
      yield* this.writePending(0);
      this.bytesRead = end;
      yield block.encode((encoded) => this.writer.addBlock(encoded));
    }
    block.clear();
  }

  /** Writes the blocks that are done, and waits for more until at most `left` are pending. */
  private async *writePending(left: number): Pieces {
    const { pending } = this;
    while (pending.length > left || pending[0]?.call.isDone) {
      const [{ call, end }] = pending.splice(0, 1);
      const piece = this.writer.addBlock(await this.scheduler.resultOf(call));
      this.bytesRead = end;
      yield piece;
    }
  }
}
