/** Compresses in pieces and on workers. Blocks are cut on the calling thread, so the bytes never vary. */
import {
  bytesToEncode,
  encodingStream,
  type BytesOrString,
  type Coder,
  type EncodingStream,
  type Output,
} from '@dopql/internal';
import { AsyncRun, BlockQueue, countCores, type AsyncOptions } from '@dopql/internal/workers';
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
export function streamEncoder(options: EncodeStreamOptions): AsyncRun {
  return new AsyncRun(new Encoder(readLevel(options), new BlockQueue(kernel, options, 1)), options);
}

/** Like `encode`, on workers. `input` must not be changed until the promise settles. */
export async function encodeAsync(
  input: BytesOrString,
  options: EncodeStreamOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = bytesToEncode(input);
  const queue = new BlockQueue<number>(kernel, options, countCores());
  const run = new AsyncRun(new Encoder(readLevel(options), queue), options);
  return run.collect([bytes], queue.admit(bytes.length));
}

class Encoder implements Coder {
  bytesRead = 0;
  private bytesPushed = 0;
  private readonly block: HeldBlock;
  private readonly writer: FrameWriter;

  constructor(
    level: number,
    /** Each block is noted with where it ends in the input. */
    private readonly queue: BlockQueue<number>,
  ) {
    this.block = new HeldBlock(level);
    this.writer = new FrameWriter(level);
  }

  *push(chunk: Uint8Array): Output {
    const chunkStart = this.bytesPushed;
    this.bytesPushed += chunk.length;
    for (let at = 0; (at = this.block.fill(chunk, at)) < chunk.length;)
      yield* this.closeBlock(chunkStart + at);
    yield* this.writePending(Infinity);
  }

  *finish(): Output {
    if (this.block.bytes.length > 0) yield* this.closeBlock(this.bytesPushed);
    yield* this.writePending(0);
    yield this.writer.finish();
  }

  close(): void {
    this.queue.close();
  }

  private *closeBlock(end: number): Output {
    const { block, queue } = this;
    if (this.bytesPushed >= WORTH_WORKERS && queue.isUsable) {
      queue.add(block.bytes, block.crc, end);
      yield* this.writePending(queue.capacity - 1);
    } else {
      yield* this.writePending(0);
      this.bytesRead = end;
      yield block.encode((encoded) => this.writer.addBlock(encoded));
    }
    block.clear();
  }

  private writePending(left: number): Output {
    return this.queue.drain(left, (encoded, end) => {
      this.bytesRead = end;
      return this.writer.addBlock(encoded);
    });
  }
}
