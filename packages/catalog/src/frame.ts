/** The frame around every file format of our own, as docs/cli.md specifies it. */
import { crc32 } from '@dopql/deflate';
import { ByteReader, CodecError, concatBytes, truncated } from '@dopql/internal';
import { peek, type Chunks } from './chunks.js';

/** The first byte is not ASCII, so no text is mistaken for a frame. */
const MAGIC = Uint8Array.of(0x89, 0x44, 0x50, 0x51);
const VERSION = 1;
const HEADER_LENGTH = MAGIC.length + 2;
const TRAILER_LENGTH = 12;

type Stage = (chunks: Chunks) => Chunks;

/** Follows the original data as it passes. Its length and CRC-32 make the trailer. */
class Digest {
  private length = 0;
  private crc = 0;

  async *watch(chunks: Chunks): Chunks {
    for await (const chunk of chunks) {
      this.length += chunk.length;
      this.crc = crc32(chunk, this.crc);
      yield chunk;
    }
  }

  toTrailer(): Uint8Array {
    const trailer = new DataView(new ArrayBuffer(TRAILER_LENGTH));
    trailer.setBigUint64(0, BigInt(this.length));
    trailer.setUint32(8, this.crc);
    return new Uint8Array(trailer.buffer);
  }
}

/** The codec number in a frame's header, or nothing if `head` starts no frame. */
export function framedCodec(head: Uint8Array): number | undefined {
  if (!MAGIC.every((byte, at) => head[at] === byte)) return undefined;
  const reader = new ByteReader(head, MAGIC.length);
  reader.expectVersion(VERSION, 'dopql frame');
  return reader.readByte('the frame header');
}

/** Puts the frame of codec number `codec` around what `encode` makes of `original`. */
export async function* writeFrame(original: Chunks, codec: number, encode: Stage): Chunks {
  const digest = new Digest();
  // A codec that fails on its input should do so before anything is written.
  const payload = await peek(encode(digest.watch(original)), 1);
  yield Uint8Array.of(...MAGIC, VERSION, codec);
  yield* payload.chunks;
  yield digest.toTrailer();
}

/** Takes a file apart. Its trailer is known only by its end, so the last bytes are held back. */
class FrameReader {
  private fileLength = 0;
  private held: Uint8Array = new Uint8Array(0);
  /** The length in the trailer, once the whole payload has been read. */
  statedLength = Infinity;

  async *payload(file: Chunks): Chunks {
    for await (const chunk of file) {
      const afterHeader = chunk.subarray(Math.max(0, HEADER_LENGTH - this.fileLength));
      const bytes = concatBytes([this.held, afterHeader]);
      this.fileLength += chunk.length;
      this.held = bytes.subarray(-TRAILER_LENGTH);
      if (bytes.length > TRAILER_LENGTH) yield bytes.subarray(0, -TRAILER_LENGTH);
    }
    const { buffer, byteOffset } = this.held;
    this.statedLength = Number(new DataView(buffer, byteOffset).getBigUint64(0));
  }

  check(digest: Digest): void {
    if (!digest.toTrailer().every((byte, at) => this.held[at] === byte)) throw this.mismatch();
  }

  mismatch(): CodecError {
    return new CodecError(
      'CRC_MISMATCH',
      'the file is damaged or cut off: its data does not match its length and CRC-32',
      { offset: this.fileLength - TRAILER_LENGTH },
    );
  }
}

/** A codec counts from the start of its payload, but the user has the whole file. */
function withFileOffset(error: CodecError): CodecError {
  if (error.offset === undefined) return error;
  const offset = error.offset + HEADER_LENGTH;
  const message = error.message.replace(`offset ${error.offset}`, `offset ${offset}`);
  return new CodecError(error.code, message, { offset, option: error.option, cause: error });
}

/**
 * Decodes a file whose header {@link framedCodec} has accepted, and checks it at the end. A decoder
 * that has read the whole payload should keep within `allowedLength()`, the lesser of `limit` and
 * the trailer's length, so that a damaged count takes no memory.
 */
export async function* readFrame(
  file: Chunks,
  limit: number,
  decode: (payload: Chunks, allowedLength: () => number) => Chunks,
): Chunks {
  const { head, chunks } = await peek(file, HEADER_LENGTH + TRAILER_LENGTH);
  if (head.length < HEADER_LENGTH + TRAILER_LENGTH) throw truncated('the frame', head.length);
  const frame = new FrameReader();
  const digest = new Digest();
  try {
    yield* digest.watch(decode(frame.payload(chunks), () => Math.min(limit, frame.statedLength)));
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    const passesTrailer = error.code === 'OUTPUT_LIMIT' && frame.statedLength <= limit;
    throw passesTrailer ? frame.mismatch() : withFileOffset(error);
  }
  frame.check(digest);
}
