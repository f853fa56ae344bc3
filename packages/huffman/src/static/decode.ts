/** Reads the whole-file format. */
/* eslint-disable @typescript-eslint/unified-signatures -- callbacks need the overloads: see addedOptions */
import {
  addedOptions,
  allocateBytes,
  asBytes,
  ByteReader,
  ByteWriter,
  checkOutputLength,
  decodingStream,
  outputLimit,
  trailingData,
  truncated,
  type BytesInput,
  type Coder,
  type DecodingStream,
  type OutputLimitOptions,
  type StreamOptions,
} from '@dopql/internal';
import {
  FOUR_STREAMS,
  RUN,
  STORED,
  VERSION,
  badBlock,
  holdsHeader,
  readBlockHeader,
  type BlockHeader,
} from './blocks.js';
import { kernel } from '../generated/decode.js';

const FORMAT = 'Huffman';
/** The kernel's status for a bad table. Any other but 0 is a bad stream. */
const BAD_LENGTHS = 1;

/**
 * Restores what {@link encode} wrote.
 *
 * @example
 * ```js
 * import { decode, encode } from '@dopql/huffman';
 *
 * console.log(new TextDecoder().decode(decode(encode('abracadabra')))); // => abracadabra
 * ```
 */
export function decode(
  input: BytesInput,
  options: OutputLimitOptions = {},
): Uint8Array<ArrayBuffer> {
  const bytes = asBytes(input);
  const limit = outputLimit(options);
  // A first pass over the headers finds the length, so the output is allocated once, and only then.
  let length = 0;
  forEachBlock(bytes, (header) => checkOutputLength((length += header.length), limit));
  const output = allocateBytes(length);
  let at = 0;
  forEachBlock(bytes, (header, body) => {
    decodeBlock(header, bytes.subarray(body, body + header.size), output, at);
    at += header.length;
  });
  return output;
}

/** {@link decode} as a stream, in constant memory. */
export function decodeStream(): DecodingStream;
/** {@link decode} as a stream, in constant memory. */
export function decodeStream(options?: StreamOptions): DecodingStream;
export function decodeStream(options?: StreamOptions): DecodingStream {
  return decodingStream(new BlockDecoder(), addedOptions(options));
}

function forEachBlock(bytes: Uint8Array, visit: (header: BlockHeader, body: number) => void): void {
  const reader = new ByteReader(bytes);
  reader.expectVersion(VERSION, FORMAT);
  let header: BlockHeader;
  do {
    header = readBlockHeader(reader, reader.offset);
    if (header.size > reader.remaining) throw truncated('a block', bytes.length);
    visit(header, reader.offset);
    reader.offset += header.size;
  } while (!header.isLast);
  reader.expectEnd();
}

function decodeBlock(header: BlockHeader, body: Uint8Array, output: Uint8Array, at: number): void {
  const { kind, length, size, offset } = header;
  if (kind === STORED) output.set(body, at);
  else if (kind === RUN) output.fill(body[0], at, at + length);
  else {
    // The output lies after the body, where reads past the end of a damaged stream do no harm.
    kernel.use(size + 2 * length + 512, ({ base, bytes: memory, exports }) => {
      memory.set(body, base);
      const target = base + size;
      const status = exports.decodeBody(base, size, kind === FOUR_STREAMS, target, length);
      if (status === BAD_LENGTHS) {
        throw badBlock(offset, 'has no complete set of code lengths', 'INVALID_CODE_LENGTHS');
      }
      if (status !== 0) throw badBlock(offset, 'has codewords that disagree with its length');
      output.set(memory.subarray(target, target + length), at);
    });
  }
}

/** Invariant: `held` is the part of a header, or of the body of `header`, that has arrived. */
class BlockDecoder implements Coder {
  private readonly held = new ByteWriter();
  private header: BlockHeader | undefined;
  private consumed = 0;
  private ended = false;

  *push(chunk: Uint8Array): Iterable<Uint8Array<ArrayBuffer>> {
    const { held } = this;
    for (let at = 0; at < chunk.length;) {
      if (this.ended) throw trailingData(this.consumed);
      const piece = chunk.subarray(at, at + (this.header ? this.header.size - held.length : 1));
      held.writeBytes(piece);
      at += piece.length;
      this.consumed += piece.length;
      const header = (this.header ??= this.tryHeader());
      if (header?.size !== held.length) continue;

      const output = allocateBytes(header.length);
      decodeBlock(header, held.bytes.subarray(0, held.length), output, 0);
      held.length = 0;
      this.header = undefined;
      this.ended = header.isLast;
      if (output.length > 0) yield output;
    }
  }

  finish(): Iterable<never> {
    if (this.ended) return [];
    throw truncated(this.header ? 'a block' : 'a block header', this.consumed);
  }

  /** Takes the version or a header out of `held`, if all of it is there. */
  private tryHeader(): BlockHeader | undefined {
    const { held } = this;
    const reader = new ByteReader(held.bytes.subarray(0, held.length));
    let header: BlockHeader | undefined;
    if (this.consumed === 1) reader.expectVersion(VERSION, FORMAT);
    else if (holdsHeader(reader.bytes))
      header = readBlockHeader(reader, this.consumed - held.length);
    else return undefined;
    held.length = 0;
    return header;
  }
}
