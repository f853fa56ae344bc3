/**
 * Cuts output into the chunks that `onData` gets. The chunk that is being filled is `strm.output`,
 * because programs read it there, and reset `next_out` or `avail_out` when they have.
 */
import type { Bytes } from './data.js';

/** zlib's `z_stream`, as far as programs read it. */
export interface StreamState {
  /** How many bytes of the last `push` were read. */
  next_in: number;
  /** How many bytes of the last `push` were not read, because the compressed data ended. */
  avail_in: number;
  /** How many bytes were read in all. */
  total_in: number;
  /** The chunk that is being filled. It is `null` before the first `push`. */
  output?: Bytes | null;
  /** How many bytes of `output` are filled. */
  next_out?: number;
  /** How many more bytes `output` takes. At 0, the next `push` starts a new one. */
  avail_out?: number;
  /** How many bytes were written in all. */
  total_out: number;
  /** The Adler-32 or CRC-32 of the uncompressed data so far, unsigned. Raw DEFLATE has none. */
  adler: number;
  /** The message of the error, if there was one. */
  msg: string;
}

export type State = Required<StreamState>;

/** A larger `chunkSize` may be more than an array can hold. */
const MAX_CHUNK = 2 ** 30;

export function newState(): State {
  return {
    next_in: 0,
    avail_in: 0,
    total_in: 0,
    output: null,
    next_out: 0,
    avail_out: 0,
    total_out: 0,
    adler: 0,
    msg: '',
  };
}

/** Starts a new chunk, unless the present one has room. */
export function makeRoom(strm: State, chunkSize: number): Bytes {
  if (strm.output && strm.avail_out > 0) return strm.output;
  strm.next_out = 0;
  strm.avail_out = Math.min(chunkSize, MAX_CHUNK);
  return (strm.output = new Uint8Array(strm.avail_out));
}

/** Copies all of `bytes`, which may be a reused buffer, and returns the chunks that are now full. */
export function addOutput(strm: State, bytes: Uint8Array, chunkSize: number): Bytes[] {
  const chunks = [];
  for (let at = 0; at < bytes.length;) {
    const output = makeRoom(strm, chunkSize);
    const part = bytes.subarray(at, at + strm.avail_out);
    output.set(part, strm.next_out);
    at += part.length;
    strm.next_out += part.length;
    strm.avail_out -= part.length;
    if (strm.avail_out > 0) break;
    chunks.push(strm.next_out === output.length ? output : output.slice(0, strm.next_out));
  }
  strm.total_out += bytes.length;
  return chunks;
}

/** What `onData` has not had, in a buffer of its own, since programs use and transfer `chunk.buffer`. */
export function waitingOutput({ output, next_out, avail_out }: State): Bytes {
  return output && avail_out > 0 ? output.slice(0, next_out) : new Uint8Array(0);
}
