/** What `Deflate` and `Inflate` share: `push`, the two handlers, and `result`. */
import { concatBytes } from '@dopql/internal';
import { Z_BUF_ERROR, Z_FINISH, Z_NO_FLUSH, Z_OK, Z_SYNC_FLUSH } from './constants.js';
import type { Bytes, Data } from './data.js';
import type { Dialect } from './dialect.js';
import { Failure, integerOption, misuse } from './failure.js';
import { addOutput, makeRoom, waitingOutput, type State, type StreamState } from './output.js';

/** The members of both `Deflate` and `Inflate`. */
export interface Stream<Options, Chunk> {
  /** A copy of the options. Later pushes follow a change to `chunkSize`, `to` or a zlib `dictionary`. */
  options: Options;
  /** `Z_OK`, or the status of the error that ended the stream. */
  err: number;
  /** The message for `err`. */
  msg: string;
  /** Whether the stream has ended, with or without an error. */
  ended: boolean;
  /** How much was read and written. */
  strm: StreamState;
  /**
   * Processes `data`. `flushMode` is one of zlib's flush modes, or `true` for `Z_FINISH`.
   * Returns `false` on an error, and for a stream that had already ended.
   */
  push(data: Data, flushMode?: number | boolean): boolean;
  /** Gets each chunk: bytes, or a string with `to: 'string'`. By default it adds the chunk to `chunks`. */
  onData(chunk: Chunk): void;
  /** Called at the end or on an error. By default it sets `result`, `err` and `msg`. */
  onEnd(status: number): void;
}

interface CommonOptions {
  chunkSize?: number;
  to?: string;
  dictionary?: Data;
}

/** One direction of work. */
export interface Coder {
  readonly strm: State;
  readonly isDone: boolean;
  /** Yields the output for `data`, or throws a `Failure`. In a `Stream`, a piece may be a reused buffer. */
  run(data: Data, flushMode: number, options: CommonOptions): Iterable<Bytes>;
}

/** Turns each chunk into a string, for `to: 'string'`. */
export type TextMaker = (chunk: Bytes, isLast: boolean) => string;

/** Runs `coder` on all of `data`. A failure is thrown as a string, as pako does. */
export function runAtOnce(coder: Coder, data: Data, options: CommonOptions): Bytes {
  try {
    const pieces = [...coder.run(data, Z_FINISH, options)];
    return pieces.length === 1 ? pieces[0] : concatBytes(pieces);
  } catch (error) {
    throw error instanceof Failure ? error.message : error;
  }
}

/** A stream's own state is under a symbol, since a subclass may use any name that pako leaves free. */
const INNER = Symbol();

interface Parts {
  coder: Coder;
  toText: TextMaker;
}

interface Inner extends Parts {
  dialect: Dialect;
  /** While `result` is on offer: where it ends in `chunks`, and the result before it. */
  offer?: { end: number; previous: unknown };
}

interface Instance extends Stream<CommonOptions, Bytes | string> {
  [INNER]: Inner;
  chunks: (Bytes | string)[];
  result?: unknown;
}

/**
 * Makes `Deflate` or `Inflate`. As in pako it is a plain function, so that it also works without
 * `new`, and on the `this` of a subclass that was compiled to ES5.
 */
export function streamClass<Made extends Stream<CommonOptions, never>>(
  name: string,
  dialect: Dialect,
  defaultChunkSize: number,
  start: (stream: Made) => Parts,
): new (options?: Made['options']) => Made {
  function Class(this: unknown, given?: CommonOptions): Made {
    const stream = (this instanceof Class ? this : Object.create(Class.prototype)) as Made &
      Instance;
    stream.options = { ...given, chunkSize: given?.chunkSize ?? defaultChunkSize };
    chunkSizeOf(stream);
    const { coder, toText } = start(stream);
    stream.err = Z_OK;
    stream.msg = '';
    stream.ended = false;
    stream.chunks = [];
    stream.strm = coder.strm;
    stream[INNER] = { coder, toText, dialect, offer: undefined };
    return stream;
  }
  Object.assign(Class.prototype, { push, onData, onEnd });
  return Object.defineProperty(Class, 'name', { value: name }) as never;
}

function push(this: Instance, data: Data, flushMode: number | boolean = false): boolean {
  if (this.ended) return false;
  const { coder, dialect } = this[INNER];
  const { strm } = coder;
  const mode =
    typeof flushMode === 'number' ? flushMode : flushMode === true ? Z_FINISH : Z_NO_FLUSH;
  const chunkSize = chunkSizeOf(this);
  let status: number = Z_OK;
  makeRoom(strm, chunkSize);
  try {
    for (const piece of coder.run(data, mode, this.options)) {
      for (const chunk of addOutput(strm, piece, chunkSize)) emit(this, chunk, false);
    }
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    status = error.status;
    strm.msg = error.message;
  }

  if (status !== Z_OK || coder.isDone) {
    const isCutOff = status === Z_BUF_ERROR && !dialect.refusesIdlePush;
    if (status === Z_OK || isCutOff) emit(this, waitingOutput(strm), true);
    if (this[INNER].offer) setResult(this, this[INNER].offer.previous);
    this.ended = true;
    this.onEnd(status);
    return status === Z_OK;
  }

  makeRoom(strm, chunkSize);
  if (dialect.endsAtSyncFlush ? mode !== Z_SYNC_FLUSH : mode === Z_NO_FLUSH) return true;
  const chunk = waitingOutput(strm);
  // pako 1 leaves the chunk in `strm.output`. Otherwise the buffer is free for the next one.
  strm.avail_out = dialect.endsAtSyncFlush ? 0 : strm.avail_out + strm.next_out;
  if (!dialect.endsAtSyncFlush) strm.next_out = 0;
  emit(this, chunk, false);
  if (dialect.endsAtSyncFlush) this.onEnd(Z_OK);
  else if (mode === Z_SYNC_FLUSH) offerResult(this);
  return true;
}

function onData(this: Instance, chunk: Bytes | string): void {
  this.chunks.push(chunk);
}

function onEnd(this: Instance, status: number): void {
  if (status === Z_OK) this.result = join(this, this.chunks);
  else if (!this[INNER].dialect.endsAtSyncFlush) this.result = undefined;
  this.chunks = [];
  this.err = status;
  this.msg = this.strm.msg;
}

function chunkSizeOf({ options }: Instance): number {
  return integerOption(options.chunkSize, 'chunkSize', 1, Number.MAX_SAFE_INTEGER);
}

function emit(stream: Instance, bytes: Bytes, isLast: boolean): void {
  const chunk = stream.options.to === 'string' ? stream[INNER].toText(bytes, isLast) : bytes;
  try {
    if (chunk.length > 0) stream.onData(chunk);
  } catch (error) {
    // The rest of this push is lost, so later output would have a gap.
    ({ status: stream.err, message: stream.msg } = misuse());
    stream.ended = true;
    throw error;
  }
}

function join({ options }: Instance, chunks: Instance['chunks']): Bytes | string {
  return options.to === 'string' ? chunks.join('') : concatBytes(chunks as Bytes[]);
}

/**
 * Serves programs for both versions after a sync flush. Reading `result` takes the output since the
 * previous one, as in pako 1. If it is not read, the final result is all of the output, as in pako 2.
 */
function offerResult(stream: Instance): void {
  const inner = stream[INNER];
  const { end: start, previous } = inner.offer ?? { end: 0, previous: stream.result };
  const end = stream.chunks.length;
  inner.offer = { end, previous };
  Object.defineProperty(stream, 'result', {
    configurable: true,
    enumerable: true,
    get: () => setResult(stream, join(stream, stream.chunks.splice(0, end).slice(start))),
    set: (value) => void setResult(stream, value),
  });
}

/** Makes `result` a plain property again. */
function setResult(stream: Instance, value: unknown): unknown {
  stream[INNER].offer = undefined;
  Object.defineProperty(stream, 'result', { value, writable: true });
  return value;
}
