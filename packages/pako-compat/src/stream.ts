/** What `Deflate` and `Inflate` share: `push`, the two handlers, and `result`. */
import { concatBytes } from '@dopql/internal';
import { Chunker } from './chunker.js';
import { Z_BUF_ERROR, Z_FINISH, Z_NO_FLUSH, Z_OK, Z_SYNC_FLUSH } from './constants.js';
import type { Bytes, Data } from './data.js';
import { Failure, integerOption, misuse } from './failure.js';

/** The counters of zlib's `z_stream` that programs read. */
export interface StreamState {
  /** How many bytes of the last `push` were read. */
  next_in: number;
  /** How many bytes of the last `push` were not read, because the compressed data ended. */
  avail_in: number;
  /** How many bytes were read in all. */
  total_in: number;
  /** How many bytes were written in all. */
  total_out: number;
  /** The Adler-32 or CRC-32 of the uncompressed data so far, unsigned. Raw DEFLATE has none. */
  adler: number;
  /** The message of the error, if there was one. */
  msg: string;
}

/** One direction of work. */
export interface Coder {
  readonly strm: StreamState;
  readonly isDone: boolean;
  /** Yields the output for `data`, or throws a `Failure`. In a `Stream`, a piece may be a reused buffer. */
  run(data: Data, flushMode: number): Iterable<Bytes>;
}

/** Turns each chunk into a string, for `to: 'string'`. */
export type TextMaker = (chunk: Bytes, isLast: boolean) => string;

export function newState(): StreamState {
  return { next_in: 0, avail_in: 0, total_in: 0, total_out: 0, adler: 0, msg: '' };
}

/** Runs `coder` on all of `data`. A failure is thrown as a string, as pako does. */
export function runAtOnce(coder: Coder, data: Data): Bytes {
  try {
    const pieces = [...coder.run(data, Z_FINISH)];
    return pieces.length === 1 ? pieces[0] : concatBytes(pieces);
  } catch (error) {
    throw error instanceof Failure ? error.message : error;
  }
}

/** The base of `Deflate` and `Inflate`. */
export abstract class Stream<Output> {
  /** `Z_OK`, or the status of the error that ended the stream. */
  err: number = Z_OK;
  /** The message for `err`. */
  msg = '';
  /** Whether the stream has ended, with or without an error. */
  ended = false;
  /** The output that the default `onData` has collected. */
  chunks: Output[] = [];
  /** How much was read and written. */
  strm: StreamState;

  private readonly chunker: Chunker;
  private joined: Output | undefined;
  /** The part of `chunks` between the last two sync flushes, until `result` is read. */
  private flushed: { start: number; end: number } | undefined;

  protected constructor(
    private readonly coder: Coder,
    chunkSize: number,
    private readonly toText: TextMaker | undefined,
  ) {
    this.strm = coder.strm;
    this.chunker = new Chunker(integerOption(chunkSize, 'chunkSize', 1, Number.MAX_SAFE_INTEGER));
  }

  /**
   * The output, once the stream has ended without an error; until then `undefined`.
   * After a `Z_SYNC_FLUSH` it is the output since the previous one, as in pako 1. Reading it then
   * takes that output, so the final result is the rest. If it is not read, the final result is
   * all of the output, as in pako 2.
   */
  get result(): Output {
    if (this.flushed) {
      const { start, end } = this.flushed;
      this.result = this.join(this.chunks.splice(0, end).slice(start));
    }
    return this.joined as Output;
  }

  set result(value: Output) {
    this.joined = value;
    this.flushed = undefined;
  }

  /**
   * Processes `data`. `flushMode` is one of zlib's flush modes, or `true` for `Z_FINISH`.
   * Returns `false` on an error, and for a stream that had already ended.
   */
  push(data: Data, flushMode: number | boolean = false): boolean {
    if (this.ended) return false;
    const mode =
      typeof flushMode === 'number' ? flushMode : flushMode === true ? Z_FINISH : Z_NO_FLUSH;
    let status: number = Z_OK;
    try {
      for (const piece of this.coder.run(data, mode)) {
        this.strm.total_out += piece.length;
        for (const chunk of this.chunker.add(piece)) this.emit(chunk, false);
      }
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      status = error.status;
      this.strm.msg = error.message;
    }
    const isLast = status !== Z_OK || this.coder.isDone;
    const isDamaged = status !== Z_OK && status !== Z_BUF_ERROR;
    if (!isDamaged && (isLast || mode !== Z_NO_FLUSH)) this.emit(this.chunker.flush(), isLast);
    if (isLast) {
      this.flushed = undefined;
      this.ended = true;
      this.onEnd(status);
    } else if (mode === Z_SYNC_FLUSH) {
      this.flushed = { start: this.flushed?.end ?? 0, end: this.chunks.length };
    }
    return status === Z_OK;
  }

  /** Gets each chunk of output. By default it adds the chunk to `chunks`. */
  onData(chunk: Output): void {
    this.chunks.push(chunk);
  }

  /** Called once, at the end or on an error. By default it sets `result`, `err` and `msg`. */
  onEnd(status: number): void {
    this.joined = status === Z_OK ? this.join(this.chunks) : undefined;
    this.chunks = [];
    this.err = status;
    this.msg = this.strm.msg;
  }

  private emit(bytes: Bytes, isLast: boolean): void {
    const chunk = this.toText?.(bytes, isLast) ?? bytes;
    try {
      if (chunk.length > 0) this.onData(chunk as Output);
    } catch (error) {
      // The rest of this push is lost, so later output would have a gap.
      ({ status: this.err, message: this.msg } = misuse());
      this.ended = true;
      throw error;
    }
  }

  private join(chunks: Output[]): Output {
    return (this.toText ? chunks.join('') : concatBytes(chunks as Bytes[])) as Output;
  }
}

/**
 * Lets a class be called like the constructor functions of pako: without `new`, or on `this` by
 * a subclass that was compiled to ES5.
 */
export function callable<Class extends new (options?: never) => object>(target: Class): Class {
  return new Proxy(target, {
    apply(_, self: unknown, [options]: never[]) {
      const made = new target(options);
      return self instanceof target ? Object.assign(self, made) : made;
    },
  });
}
