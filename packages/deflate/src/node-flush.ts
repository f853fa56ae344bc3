/** The flush constants of node:zlib, in the options and the `flush` method of a Node stream. */
/// <reference types="node" />
import { checkInteger, CodecError, readCallback, type Coder, type Output } from '@dopql/internal';
import type { CodecTransform } from '@dopql/internal/node-stream';
import type { AsyncEncoder } from './encode/async.js';

/** Options that take node:zlib's flush constants. */
export interface ZlibFlushOptions {
  /** The flush that an encoder makes after each write. Default `Z_NO_FLUSH`. */
  flush?: number | undefined;
  /**
   * The flush at the end of the input. Default `Z_FINISH`. With `Z_SYNC_FLUSH`, an encoder writes no
   * final block and no trailer, and a decoder accepts truncated input.
   */
  finishFlush?: number | undefined;
}

/** A `Transform` with the `flush` method of node:zlib's streams. */
export interface FlushableTransform extends CodecTransform {
  /**
   * Emits the output of everything written so far, and then calls `callback`. `kind` is one of
   * node:zlib's constants. The default is `Z_FULL_FLUSH`, as there; `Z_SYNC_FLUSH` compresses better.
   */
  flush(kind?: number, callback?: () => void): void;
  flush(callback?: () => void): void;
}

/** What each of zlib's constants does, from `Z_NO_FLUSH` to `Z_BLOCK`. */
const FLUSHES = [undefined, 'sync', 'sync', 'full', 'finish', 'sync'] as const;
type Flush = (typeof FLUSHES)[number];
const Z_NO_FLUSH = 0;
const Z_FULL_FLUSH = 3;
const Z_FINISH = 4;
/** An empty chunk for each constant. Writing it puts the flush in order among the writes. */
const FLUSH_MARKS: Buffer[] = /* @__PURE__ */ FLUSHES.map(() => Buffer.alloc(0));

function checkFlush(kind: unknown, name: string): number {
  return checkInteger(kind, name, 0, FLUSHES.length - 1);
}

/** Whether `finishFlush` asks a decoder to accept input that stops before the end of the data. */
export function endsUnfinished({ finishFlush }: ZlibFlushOptions): boolean {
  return checkFlush(finishFlush ?? Z_FINISH, 'finishFlush') !== Z_FINISH;
}

/** The method of a {@link FlushableTransform}. */
export function flush(
  this: CodecTransform,
  kind?: number | (() => void),
  callback?: () => void,
): void {
  if (typeof kind === 'function') [kind, callback] = [undefined, kind];
  const mark = FLUSH_MARKS[checkFlush(kind ?? Z_FULL_FLUSH, 'kind')];
  const done = readCallback(callback, 'callback');
  if (!this.writableEnded) this.write(mark, done);
  else if (done && (this.writableFinished || this.destroyed)) process.nextTick(done);
  else if (done) this.once('end', done);
}

/** Flushes `encoder` where the options and the stream's `flush` method ask for it. */
export class FlushingEncoder implements Coder {
  private readonly afterWrite: Flush;
  private readonly atEnd: Flush;
  private hasFinished = false;

  constructor(
    private readonly encoder: AsyncEncoder,
    options: ZlibFlushOptions,
  ) {
    const kind = FLUSHES[checkFlush(options.flush ?? Z_NO_FLUSH, 'flush')];
    // To finish after a write would make the next one fail.
    this.afterWrite = kind === 'finish' ? 'sync' : kind;
    this.atEnd = FLUSHES[checkFlush(options.finishFlush ?? Z_FINISH, 'finishFlush')] ?? 'finish';
  }

  get bytesRead(): number {
    return this.encoder.bytesRead;
  }

  push(chunk: Uint8Array): Output {
    if (chunk.length === 0) return this.flush(FLUSHES[FLUSH_MARKS.indexOf(chunk as Buffer)]);
    if (this.hasFinished) {
      throw new CodecError('INVALID_ARGUMENT', 'cannot write after a flush with Z_FINISH');
    }
    return this.afterWrite ? this.pushAndFlush(chunk) : this.encoder.push(chunk);
  }

  finish(): Output {
    return this.flush(this.atEnd);
  }

  close(): void {
    this.encoder.close();
  }

  private *pushAndFlush(chunk: Uint8Array): Output {
    yield* this.encoder.push(chunk);
    yield* this.flush(this.afterWrite);
  }

  /** The stream may stay open for long after a flush with `Z_FINISH`. */
  private *finishAndClose(): Output {
    yield* this.encoder.finish();
    this.close();
  }

  private flush(kind: Flush): Output {
    if (this.hasFinished || !kind) return [];
    this.hasFinished = kind === 'finish';
    return kind === 'finish' ? this.finishAndClose() : this.encoder.flush(kind === 'full');
  }
}
