/** Compresses in pieces and on workers. Blocks are cut on the calling thread, so the bytes never vary. */
import { checkBytes } from '@dopql/internal';
import { OpenBlock, readLevel, type EncodeOptions } from './encode.js';
import { kernel } from '../generated/encode.js';
import { prepare } from '../workers/kernel-call.js';
import type { Job, Pool } from '../workers/scheduler.js';
import { StreamWriter } from './frame-writer.js';
import { Task, type Coder, type Pieces, type TaskOptions } from '../workers/async-run.js';
import { countCores } from '../workers/platforms.js';

/** Less input than this is done by the time that workers have started. */
const WORTH_WORKERS = 1_500_000;

/** Options of {@link encodeStream} and {@link encodeAsync}. */
export interface EncodeStreamOptions extends EncodeOptions, TaskOptions {}

/** A stream that compresses to a .bz2 file, in constant memory. */
export function encodeStream(
  options: EncodeStreamOptions = {},
): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>> {
  const task = new Task(kernel, options, () => 1);
  return task.stream(new Encoder(readLevel(options), task.pool));
}

/** Like `encode`, on workers. `bytes` must stay as it is until the promise settles. */
export async function encodeAsync(
  bytes: Uint8Array,
  options: EncodeStreamOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  checkBytes(bytes);
  const task = new Task(kernel, options, countCores);
  return task.collect(new Encoder(readLevel(options), task.pool), bytes);
}

class Encoder implements Coder {
  bytesRead = 0;
  private bytesPushed = 0;
  private readonly instance = prepare(kernel.borrow());
  private readonly block: OpenBlock;
  private readonly writer: StreamWriter;
  /** The blocks that are with the pool, in order, and where each ends in the input. */
  private readonly pending: { job: Job; end: number }[] = [];

  constructor(
    level: number,
    private readonly pool: Pool,
  ) {
    this.block = new OpenBlock(this.instance, level);
    this.writer = new StreamWriter(level);
  }

  async *push(chunk: Uint8Array): Pieces {
    const chunkStart = this.bytesPushed;
    this.bytesPushed += chunk.length;
    for (let at = 0; (at = this.block.fill(chunk, at)) < chunk.length;)
      yield* this.closeBlock(chunkStart + at);
    if (this.pending[0]?.job.isDone) yield* this.writePending(this.pool.capacity);
  }

  async *finish(): Pieces {
    if (this.block.bytes.length > 0) yield* this.closeBlock(this.bytesPushed);
    kernel.giveBack(this.instance);
    yield* this.writePending(0);
    yield this.writer.finish();
  }

  private async *closeBlock(end: number): Pieces {
    const { block, pool } = this;
    if (this.bytesPushed >= WORTH_WORKERS && pool.isUsable) {
      this.pending.push({ job: pool.submit(block.bytes, block.crc), end });
      yield* this.writePending(pool.capacity - 1);
    } else {
      yield* this.writePending(0);
      this.bytesRead = end;
      yield this.writer.addBlock(block.encode());
    }
    block.clear();
  }

  /** Writes the blocks that are done, and waits for more until at most `left` are pending. */
  private async *writePending(left: number): Pieces {
    const { pending } = this;
    while (pending.length > left || pending[0]?.job.isDone) {
      const [{ job, end }] = pending.splice(0, 1);
      const piece = this.writer.addBlock(await job.result);
      this.bytesRead = end;
      yield piece;
    }
  }
}
