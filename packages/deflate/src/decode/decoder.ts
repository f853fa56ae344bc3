/** Decompresses piece by piece, synchronously. */
import {
  asBytes,
  checkBytes,
  CodecError,
  concatBytes,
  outputLimit,
  type BytesInput,
} from '@dopql/internal';
import { alreadyFinished, joinPieces } from '../pieces.js';
import { LeasedDecoder } from './leased.js';
import type { AnyOptions } from './options.js';
import type { Reader } from './wrappers.js';

/** A synchronous decoder. Once it has failed on its data, every later call throws the same error. */
export interface Decoder {
  /**
   * Adds input, and returns everything that can be decoded so far. `maxOutputLength` bounds each
   * call's result.
   */
  push(chunk: BytesInput): Uint8Array<ArrayBuffer>;
  /** As `push`, but output that fits in `buffer` is written there, and the result is a view of it. */
  pushInto(chunk: BytesInput, buffer: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer>;
  /** Ends the input. Throws `TRUNCATED` unless the decoder is `done` or `allowTruncated` is set. */
  finish(): Uint8Array<ArrayBuffer>;
  /** Whether the data has ended, with its checksum. In gzip, a further member makes it false again. */
  readonly done: boolean;
  /** The bytes that were pushed, without any that follow the end of the data. */
  readonly bytesRead: number;
  /** After an error, the bytes that the failed call had already decoded. No checksum covers it. */
  readonly partialOutput: Uint8Array<ArrayBuffer>;
}

export class SyncDecoder implements Decoder {
  private readonly coder: LeasedDecoder;
  private bytesPushed = 0;
  private isFinished = false;
  private failure: { error: unknown; output: Uint8Array<ArrayBuffer> } | undefined;

  constructor(reader: Reader, options: AnyOptions) {
    this.coder = new LeasedDecoder(reader, options, outputLimit(options));
  }

  get done(): boolean {
    return !this.failure && this.coder.decoding.end !== undefined;
  }

  get bytesRead(): number {
    return this.coder.decoding.end ?? this.bytesPushed;
  }

  get partialOutput(): Uint8Array<ArrayBuffer> {
    return this.failure?.output ?? new Uint8Array(0);
  }

  push(chunk: BytesInput): Uint8Array<ArrayBuffer> {
    this.checkOpen('push');
    const bytes = asBytes(chunk, 'a chunk');
    this.bytesPushed += bytes.length;
    return this.collect(this.coder.push(bytes));
  }

  pushInto(chunk: BytesInput, buffer: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
    this.checkOpen('pushInto');
    const bytes = asBytes(chunk, 'a chunk');
    checkBytes(buffer, 'the buffer');
    if (overlap(bytes, buffer)) {
      throw new CodecError('INVALID_ARGUMENT', 'the buffer must not overlap the chunk');
    }
    this.bytesPushed += bytes.length;
    let length = 0;
    const output = this.coder.push(bytes, (piece) => {
      const start = length;
      length += piece.length;
      if (length > buffer.length) return piece.slice();
      buffer.set(piece, start);
      return buffer.subarray(start, length);
    });
    return this.collect(output, (pieces) =>
      length > buffer.length ? joinPieces(pieces) : buffer.subarray(0, length),
    );
  }

  finish(): Uint8Array<ArrayBuffer> {
    this.checkOpen('finish');
    this.isFinished = true;
    return this.collect(this.coder.finish());
  }

  private checkOpen(method: string): void {
    if (this.failure) throw this.failure.error;
    if (this.isFinished) throw alreadyFinished(method);
  }

  private collect(
    output: Iterable<Uint8Array<ArrayBuffer>>,
    join = joinPieces,
  ): Uint8Array<ArrayBuffer> {
    const pieces = [];
    // The limit is for each call, since a connection may carry any number of messages.
    this.coder.decoding.outputLength = 0;
    try {
      for (const piece of output) pieces.push(piece);
      return join(pieces);
    } catch (error) {
      this.failure = { error, output: concatBytes(pieces) };
      this.coder.close();
      throw error;
    }
  }
}

function overlap(a: Uint8Array, b: Uint8Array): boolean {
  const end = Math.min(a.byteOffset + a.length, b.byteOffset + b.length);
  return a.buffer === b.buffer && Math.max(a.byteOffset, b.byteOffset) < end;
}
