/** Decompresses in pieces. Each block needs the one before it, so all of it runs on the calling thread. */
import {
  asBytes,
  decodingStream,
  outputLimit,
  type BytesInput,
  type DecodingStream,
} from '@dopql/internal';
import { AsyncRun, type Coder, type Pieces, type StreamCoder } from '@dopql/internal/workers';
import { kernel } from '../generated/decode.js';
import { Decoding } from './decode.js';
import { Inflater } from './inflater.js';
import type { AnyOptions } from './options.js';
import type { Reader } from './wrappers.js';

const NOTHING = /* @__PURE__ */ new Uint8Array(0);

export function toDecodeStream(reader: Reader, options: AnyOptions): DecodingStream {
  return decodingStream(streamDecoder(reader, options), { signal: options.signal });
}

/** The coder of a web stream or a Node stream. */
export function streamDecoder(reader: Reader, options: AnyOptions): StreamCoder {
  return runOf(options).forStream(new Decoder(reader, options, outputLimit(options, Infinity)));
}

export async function decodeInTurns(
  reader: Reader,
  bytes: BytesInput,
  options: AnyOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const input = asBytes(bytes);
  return runOf(options).collect(new Decoder(reader, options, outputLimit(options)), [input]);
}

function runOf(options: AnyOptions): AsyncRun {
  // No call is ever scheduled, so the kernel need not follow the convention of workers.
  return new AsyncRun(kernel as never, options, () => 1);
}

class Decoder implements Coder {
  private readonly inflater = new Inflater(kernel.borrow(), NOTHING);
  private readonly decoding: Decoding;
  bytesRead = 0;

  constructor(reader: Reader, options: AnyOptions, limit: number) {
    // The caller may reuse its array before the first chunk arrives.
    const dictionary =
      options.dictionary === undefined
        ? undefined
        : new Uint8Array(asBytes(options.dictionary, 'dictionary'));
    this.decoding = new Decoding(reader, this.inflater, { ...options, dictionary }, limit, false);
  }

  async *push(chunk: Uint8Array): Pieces {
    this.inflater.push(chunk);
    for (let piece; (piece = this.decoding.next());) {
      this.bytesRead = this.inflater.offset;
      yield piece.slice();
    }
  }

  async *finish(): Pieces {
    this.inflater.hasEnded = true;
    yield* this.push(NOTHING);
    this.bytesRead = this.inflater.offset;
    kernel.giveBack(this.inflater.instance);
  }
}
