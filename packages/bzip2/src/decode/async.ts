/**
 * Decompresses in pieces and on workers.
 *
 * Where a block starts is known only once the one before is read. So workers guess: each gets the
 * bits from one block magic to the next. A guess counts only if reading arrives at its start, and a
 * block that a false magic cut short is read again on the calling thread.
 */
import { checkBytes, outputLimit } from '@dopql/internal';
import { Block, BlockReader, jobArgument, MAX_BLOCK_BYTES } from './block.js';
import type { DecodeOptions } from './decode.js';
import { BLOCK_MAGIC, byteOf, MAGIC_BITS } from '../format.js';
import { kernel } from '../generated/decode.js';
import { Input } from './input.js';
import { prepare } from '../workers/kernel-call.js';
import type { Job, Pool } from '../workers/scheduler.js';
import { StreamReader } from './frame-reader.js';
import { Task, type Coder, type Pieces, type TaskOptions } from '../workers/async-run.js';
import { countCores } from '../workers/platforms.js';

/** Less than this, of input in hand or of text already decoded, is done by the time that workers have started. */
const INPUT_WORTH_WORKERS = 1_500_000;
const TEXT_WORTH_WORKERS = 4_000_000;
/** A large chunk is taken in slices, so that the input in hand stays small. */
const SLICE = 2 ** 18;
/** A shorter block is read sooner than it is sent, and no block is longer. */
const MIN_GUESS_BITS = 8 * 256;
const MAX_GUESS_BITS = 8 * (MAX_BLOCK_BYTES - 2);

/** Options of {@link decodeStream} and {@link decodeAsync}. A stream has no `maxOutputLength` by default. */
export interface DecodeStreamOptions extends DecodeOptions, TaskOptions {}

/** A stream that decompresses a .bz2 file, in constant memory. No byte comes out before its block's CRC is checked. */
export function decodeStream(
  options: DecodeStreamOptions = {},
): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>> {
  const task = new Task(kernel, options, () => 1);
  return task.stream(new Decoder(new Input(), outputLimit(options, Infinity), options, task.pool));
}

/** Like `decode`, on workers. `bytes` must stay as it is until the promise settles. */
export async function decodeAsync(
  bytes: Uint8Array,
  options: DecodeStreamOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  checkBytes(bytes);
  const task = new Task(kernel, options, countCores);
  return task.collect(new Decoder(new Input(bytes), outputLimit(options), options, task.pool));
}

class Decoder implements Coder {
  bytesRead = 0;
  private textLength = 0;
  private readonly instance = prepare(kernel.borrow());
  private readonly frame: StreamReader;
  private readonly blocks: BlockReader;
  /** The guesses that are with the pool, in order. */
  private readonly guesses: { start: number; job: Job }[] = [];
  /** The last block magic found, while its end is sought, and the bit where the search goes on. */
  private openGuess: number | undefined;
  private searched = 0;

  constructor(
    private readonly input: Input,
    maxOutputLength: number,
    options: DecodeOptions,
    private readonly pool: Pool,
  ) {
    this.frame = new StreamReader(input, maxOutputLength, options);
    this.blocks = new BlockReader(this.instance, input);
  }

  async *push(chunk: Uint8Array): Pieces {
    for (let at = 0; at < chunk.length && !this.frame.isFinished; at += SLICE) {
      this.input.append(chunk.subarray(at, at + SLICE), this.frame.position);
      yield* this.readBlocks();
    }
  }

  async *finish(): Pieces {
    this.input.hasEnded = true;
    yield* this.readBlocks();
    this.bytesRead = byteOf(this.frame.position);
    kernel.giveBack(this.instance);
  }

  private async *readBlocks(): Pieces {
    const { frame, guesses, pool } = this;
    while (frame.seekBlock()) {
      const start = frame.position;
      this.updateGuesses(start);
      const job = guesses[0]?.start === start ? guesses[0].job : undefined;
      const isAwaitingGuess = job ? !job.isDone : this.openGuess === start && pool.isUsable;
      if (isAwaitingGuess && this.wantsInput()) return;

      const result = job && (await guesses.shift()?.job.result);
      let block = result && new Block(start, result);
      if (!block || block.isCutOff) block = this.blocks.read(start);
      if (!block) return;

      frame.accept(block);
      this.textLength += block.textLength;
      this.bytesRead = byteOf(block.end);
      // What a worker sent is ours to give away. Anything else is a view of the kernel's memory.
      for (const piece of this.blocks.expand(block))
        yield piece === result?.bytes ? piece : piece.slice();
    }
  }

  /** Whether more input would keep more workers busy, and there is room for it. */
  private wantsInput(): boolean {
    const { input, pool, guesses } = this;
    const isFull =
      guesses.length >= pool.capacity ||
      input.end - this.frame.position > (guesses.length + 1) * MAX_GUESS_BITS;
    return !input.hasEnded && !isFull;
  }

  /** Drops the guesses that reading has passed, and makes new ones from the block at `start` on. */
  private updateGuesses(start: number): void {
    const { input, pool, guesses } = this;
    for (; guesses[0]?.start < start; guesses.shift()) pool.withdraw(guesses[0].job);
    const isWorthIt = input.end >= 8 * INPUT_WORTH_WORKERS || this.textLength >= TEXT_WORTH_WORKERS;
    if (!isWorthIt || !pool.isUsable) return;
    if ((this.openGuess ?? start) < start) this.openGuess = undefined;
    this.searched = Math.max(this.searched, start);
    const horizon = start + pool.capacity * MAX_GUESS_BITS;
    while (guesses.length < pool.capacity && this.searched < horizon && pool.isUsable) {
      const magic = input.findMagic(this.searched, input.end);
      if (magic === undefined) {
        this.searched = Math.max(this.searched, input.end - MAGIC_BITS + 1);
        return;
      }
      const open = this.openGuess;
      if (open !== undefined && magic - open >= MIN_GUESS_BITS && magic - open <= MAX_GUESS_BITS) {
        guesses.push({ start: open, job: pool.submit(input.view(open, magic), jobArgument(open)) });
      }
      this.openGuess = input.read(magic, MAGIC_BITS) === BLOCK_MAGIC ? magic : undefined;
      this.searched = magic + 1;
    }
  }
}
