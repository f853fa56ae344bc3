/** Compresses piece by piece, on the calling thread. */
import { checkCall, checkOptions, readFlag, Utf8Chunks, type BytesOrString } from '@dopql/internal';
import { NOTHING } from '../format.js';
import { alreadyFinished, joinPieces } from '../pieces.js';
import { Flusher } from './flusher.js';
import type { AnyEncodeOptions, FlushOptions } from './options.js';
import { LAST, Segmenter } from './segmenter.js';
import type { Writer } from './wrappers.js';

/** A synchronous encoder. Each call returns the output that is ready, as a fresh array. */
export interface Encoder {
  /** Adds input. The result is empty until 512 KiB have come since the last output. */
  push(chunk: BytesOrString): Uint8Array<ArrayBuffer>;
  /** Returns the output of all input so far, ending in `00 00 ff ff`. This is zlib's sync flush. */
  flush(options?: FlushOptions): Uint8Array<ArrayBuffer>;
  /** Returns the rest of the output, with the format's trailer. No call may follow. */
  finish(): Uint8Array<ArrayBuffer>;
}

export class SyncEncoder implements Encoder {
  private readonly segmenter: Segmenter;
  private readonly flusher: Flusher;
  private readonly text = new Utf8Chunks();
  private isFinished = false;

  constructor(writer: Writer, options: AnyEncodeOptions) {
    checkCall(options);
    this.segmenter = new Segmenter(writer, options);
    this.flusher = new Flusher(this.segmenter);
  }

  push(chunk: BytesOrString): Uint8Array<ArrayBuffer> {
    if (this.isFinished) throw alreadyFinished('push');
    const pieces: Uint8Array<ArrayBuffer>[] = [];
    this.segmenter.backlog.add(this.segmenter.encodeFull(this.text.read(chunk), pieces));
    return joinPieces(pieces);
  }

  flush(options: FlushOptions = {}): Uint8Array<ArrayBuffer> {
    if (this.isFinished) throw alreadyFinished('flush');
    checkOptions(options);
    return this.flusher.flush(NOTHING, readFlag(options.reset, 'reset'));
  }

  finish(): Uint8Array<ArrayBuffer> {
    if (this.isFinished) throw alreadyFinished('finish');
    this.isFinished = true;
    this.flusher.close();
    const pieces: Uint8Array<ArrayBuffer>[] = [];
    const rest = this.segmenter.encodeFull(this.text.end(), pieces);
    pieces.push(this.segmenter.encode(rest, LAST));
    return joinPieces(pieces);
  }
}
