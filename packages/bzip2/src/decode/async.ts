/**
 * Decompresses in pieces and on workers.
 *
 * Where a block starts is known only once the one before is read. So workers guess: each gets the
 * bits from one block magic to the next. A guess counts only if reading arrives at its start, and a
 * block that a false magic cut short is read again on the calling thread.
 */
import {
  asBytes,
  decodingStream,
  outputLimit,
  streamLimit,
  type BytesInput,
  type Coder,
  type DecodingStream,
  type Output,
} from '@dopql/internal';
import { AsyncRun, BlockQueue, countCores, type AsyncOptions } from '@dopql/internal/workers';
import { Block, BlockReader, callArgument, expand, MAX_BLOCK_BYTES } from './block.js';
import type { DecodeOptions } from './decode.js';
import { BLOCK_MAGIC, byteOf, MAGIC_BITS } from '../format.js';
import { kernel } from '../generated/decode.js';
import { Input } from './input.js';
import { FrameReader } from './frame-reader.js';

/** Less than this, of input in hand or of text already decoded, is done by the time that workers have started. */
const INPUT_WORTH_WORKERS = 1_500_000;
const TEXT_WORTH_WORKERS = 4_000_000;
/** A large chunk is taken in slices, so that the input in hand stays small. */
const SLICE = 2 ** 18;
/** A shorter block is read sooner than it is sent, and no block is longer. */
const MIN_GUESS_BITS = 8 * 256;
const MAX_GUESS_BITS = 8 * (MAX_BLOCK_BYTES - 2);

/** Options of {@link decodeStream} and {@link decodeAsync}. A stream has no `maxOutputLength` by default. */
export interface DecodeStreamOptions extends DecodeOptions, AsyncOptions {}

/**
 * A stream that decompresses a .bz2 file, in constant memory. No byte comes out before its block's
 * CRC is checked.
 *
 * @example
 * ```js
 * import { decodeStream, encode } from '@dopql/bzip2';
 *
 * const file = new Blob([encode('to be')]);
 * console.log(await new Response(file.stream().pipeThrough(decodeStream())).text()); // => to be
 * ```
 */
export function decodeStream(options: DecodeStreamOptions = {}): DecodingStream {
  return decodingStream(streamDecoder(options), { signal: options.signal });
}

/** The coder of a stream. It checks `maxOutputLength` itself, before it expands a block. */
export function streamDecoder(options: DecodeStreamOptions): AsyncRun {
  return new AsyncRun(new Decoder(new Input(), streamLimit(options), options, 1), options);
}

/** Like `decode`, on workers. `bytes` must not be changed until the promise settles. */
export async function decodeAsync(
  bytes: BytesInput,
  options: DecodeStreamOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const input = new Input(asBytes(bytes));
  const decoder = new Decoder(input, outputLimit(options), options, countCores());
  return new AsyncRun(decoder, options).collect([], decoder.guesses.admit(input.end / 8));
}

/** Decodes the blocks of `input` in order, as they arrive. */
export class Decoder implements Coder {
  bytesRead = 0;
  /** Told of each valid block, before its output is given. */
  onBlock?: (block: Block) => void;
  private bytesPushed = 0;
  private textLength = 0;
  private readonly frame: FrameReader;
  private readonly blocks: BlockReader;
  /** Each is noted with the bit where it starts. */
  readonly guesses: BlockQueue<number>;
  /** The last block magic found, while its end is sought, and the bit where the search goes on. */
  private openGuess: number | undefined;
  private searched = 0;

  constructor(
    private readonly input: Input,
    maxOutputLength: number,
    options: DecodeStreamOptions,
    defaultThreads: number,
  ) {
    this.guesses = new BlockQueue(kernel, options, defaultThreads);
    this.frame = new FrameReader(input, maxOutputLength, options);
    this.blocks = new BlockReader(input);
  }

  get dataEnd(): number | undefined {
    return this.frame.trailingOffset;
  }

  *push(chunk: Uint8Array): Output {
    this.bytesPushed += chunk.length;
    for (let at = 0; at < chunk.length && !this.frame.isFinished; at += SLICE) {
      this.input.append(chunk.subarray(at, at + SLICE), this.frame.position);
      yield* this.readBlocks();
    }
  }

  *finish(): Output {
    this.input.hasEnded = true;
    yield* this.readBlocks();
    this.bytesRead = byteOf(this.frame.position);
  }

  close(): void {
    this.guesses.close();
  }

  private *readBlocks(): Output {
    const { frame, guesses } = this;
    while (frame.seekBlock()) {
      const start = frame.position;
      this.updateGuesses(start);
      const guess = guesses.blocks[0]?.note === start ? guesses.blocks[0] : undefined;
      const isAwaitingGuess = guess ? !guess.outcome : this.openGuess === start && guesses.isUsable;
      if (isAwaitingGuess && this.wantsInput()) return;

      const result = guess && (yield* guesses.next());
      let block = result && new Block(start, result);
      if (!block || block.isCutOff) block = this.blocks.read(start);
      if (!block) return;

      frame.accept(block);
      this.onBlock?.(block);
      this.textLength += block.textLength;
      this.bytesRead = byteOf(block.end);
      for (const piece of expand(block)) yield piece === block.bytes ? piece : piece.slice();
    }
  }

  /** Whether more input would keep more workers busy, and there is room for it. */
  private wantsInput(): boolean {
    const { input, guesses } = this;
    const isFull =
      guesses.blocks.length >= guesses.capacity ||
      input.end - this.frame.position > (guesses.blocks.length + 1) * MAX_GUESS_BITS;
    return !input.hasEnded && !isFull;
  }

  /** Drops the guesses that reading has passed, and makes new ones from the block at `start` on. */
  private updateGuesses(start: number): void {
    const { input, guesses } = this;
    while (guesses.blocks[0]?.note < start) guesses.drop(1);
    const inputLength = Math.max(this.bytesPushed, input.end / 8);
    const isWorthIt = inputLength >= INPUT_WORTH_WORKERS || this.textLength >= TEXT_WORTH_WORKERS;
    if (!isWorthIt || !guesses.isUsable) return;
    if ((this.openGuess ?? start) < start) this.openGuess = undefined;
    this.searched = Math.max(this.searched, start);
    const horizon = start + guesses.capacity * MAX_GUESS_BITS;
    while (
      guesses.blocks.length < guesses.capacity &&
      this.searched < horizon &&
      guesses.isUsable
    ) {
      const magic = input.findMagic(this.searched, input.end);
      if (magic === undefined) {
        this.searched = Math.max(this.searched, input.end - MAGIC_BITS + 1);
        return;
      }
      const open = this.openGuess;
      if (open !== undefined && magic - open >= MIN_GUESS_BITS && magic - open <= MAX_GUESS_BITS) {
        guesses.add(input.view(open, magic), callArgument(open), open);
      }
      this.openGuess = input.read(magic, MAGIC_BITS) === BLOCK_MAGIC ? magic : undefined;
      this.searched = magic + 1;
    }
  }
}
