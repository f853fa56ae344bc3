/** The adaptive order-0 format as streams, which hold one block at a time. */
/* eslint-disable @typescript-eslint/unified-signatures -- callbacks need the overloads: see addedOptions */
import {
  addedOptions,
  ByteReader,
  ByteWriter,
  CodecError,
  decodingStream,
  encodingStream,
  trailingData,
  truncated,
  type Coder,
  type DecodingStream,
  type EncodingStream,
  type StreamOptions,
} from '@dopql/internal';
import { decodeAdaptiveBlock, encodeAdaptiveBlock, FORMAT } from './adaptive.js';
import {
  BLOCK_LENGTH,
  type BlockHeader,
  decodeBlock,
  readBlockHeader,
  VERSION,
  writeBlock,
} from '../blocks/blocks.js';

type Bytes = Uint8Array<ArrayBuffer>;

/** Moves the front of `chunk` to `pending` until that holds `wanted` bytes, and returns the rest. */
function fill(pending: ByteWriter, wanted: number, chunk: Uint8Array): Uint8Array {
  const count = wanted - pending.length;
  pending.writeBytes(chunk.subarray(0, count));
  return chunk.subarray(count);
}

class StreamEncoder implements Coder {
  private readonly pending = new ByteWriter();
  private readonly output = new ByteWriter();

  constructor() {
    this.output.writeByte(VERSION);
  }

  *push(chunk: Uint8Array): Generator<Bytes> {
    while (chunk.length > 0) {
      chunk = fill(this.pending, BLOCK_LENGTH, chunk);
      if (this.pending.length === BLOCK_LENGTH) yield this.takeOutput();
    }
  }

  finish(): Bytes[] {
    return [this.takeOutput()];
  }

  private takeOutput(): Bytes {
    writeBlock(this.output, this.pending.take(), encodeAdaptiveBlock);
    return this.output.take();
  }
}

/** Invariant: `pending` holds the input from `offset` on, which is part of one header or block. */
class StreamDecoder implements Coder {
  private readonly pending = new ByteWriter();
  private offset = 0;
  private header: BlockHeader | undefined;
  private ended = false;

  *push(chunk: Uint8Array): Generator<Bytes> {
    while (chunk.length > 0) {
      if (this.ended) throw trailingData(this.offset);
      chunk = fill(this.pending, this.header?.size ?? this.pending.length + 1, chunk);
      if (this.offset === 0) new ByteReader(this.take()).expectVersion(VERSION, FORMAT);
      else this.header ??= this.tryHeader();
      if (this.header?.size !== this.pending.length) continue;
      const block = this.takeBlock(this.header);
      if (block.length > 0) yield block;
    }
  }

  finish(): Bytes[] {
    if (this.ended) return [];
    throw truncated(this.header ? 'a block' : 'a header', this.offset + this.pending.length);
  }

  private take(): Bytes {
    this.offset += this.pending.length;
    return this.pending.take();
  }

  /** Returns `undefined` while the header is incomplete. */
  private tryHeader(): BlockHeader | undefined {
    const { bytes, length } = this.pending;
    try {
      const header = readBlockHeader(new ByteReader(bytes.subarray(0, length)), this.offset);
      this.take();
      return header;
    } catch (error) {
      if (error instanceof CodecError && error.code === 'TRUNCATED') return undefined;
      throw error;
    }
  }

  private takeBlock({ length, size }: BlockHeader): Bytes {
    const { offset } = this;
    const payload = this.take();
    this.header = undefined;
    this.ended = length < BLOCK_LENGTH;
    return size === length ? payload : decodeBlock(payload, length, offset, decodeAdaptiveBlock);
  }
}

/** `encode` as a stream, in constant memory. It writes the same bytes for any chunk sizes. */
export function encodeStream(): EncodingStream;
/** `encode` as a stream, in constant memory. It writes the same bytes for any chunk sizes. */
export function encodeStream(options?: StreamOptions): EncodingStream;
export function encodeStream(options?: StreamOptions): EncodingStream {
  return encodingStream(new StreamEncoder(), addedOptions(options));
}

/** `decode` as a stream, in constant memory, and by default with no limit on the output. */
export function decodeStream(): DecodingStream;
/** `decode` as a stream, in constant memory, and by default with no limit on the output. */
export function decodeStream(options?: StreamOptions): DecodingStream;
export function decodeStream(options?: StreamOptions): DecodingStream {
  return decodingStream(new StreamDecoder(), addedOptions(options));
}
