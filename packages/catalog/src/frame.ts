/** The frame around every file format of our own, as docs/cli.md specifies it. */
import { ByteReader, CodecError, concatBytes, truncated } from '@dopql/internal';
import CRC32 from 'crc-32';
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
      this.crc = CRC32.buf(chunk, this.crc);
      yield chunk;
    }
  }

  toTrailer(): Uint8Array {
    const trailer = new DataView(new ArrayBuffer(TRAILER_LENGTH));
    trailer.setBigUint64(0, BigInt(this.length));
    trailer.setInt32(8, this.crc);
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

export async function* writeFrame(original: Chunks, codec: number, encode: Stage): Chunks {
  const digest = new Digest();
  // A codec that fails on its input should do so before anything is written.
  const payload = await peek(encode(digest.watch(original)), 1);
  yield Uint8Array.of(...MAGIC, VERSION, codec);
  yield* payload.chunks;
  yield digest.toTrailer();
}

/** Decodes a file whose header {@link framedCodec} has accepted, and checks it at the end. */
export async function* readFrame(file: Chunks, decode: Stage): Chunks {
  let fileLength = 0;
  let held: Uint8Array = new Uint8Array(0);

  /** The trailer is known only by the file's end, so the last bytes are always held back. */
  async function* payload(): Chunks {
    for await (const chunk of file) {
      held = concatBytes([held, chunk.subarray(Math.max(0, HEADER_LENGTH - fileLength))]);
      fileLength += chunk.length;
      if (held.length > TRAILER_LENGTH) yield held.subarray(0, -TRAILER_LENGTH);
      held = held.subarray(-TRAILER_LENGTH);
    }
    if (held.length < TRAILER_LENGTH) throw truncated('the frame', fileLength);
  }

  const digest = new Digest();
  yield* digest.watch(decode(payload()));
  if (digest.toTrailer().every((byte, at) => held[at] === byte)) return;
  throw new CodecError(
    'CRC_MISMATCH',
    'the file is damaged or cut off: its data does not match its length and CRC-32',
    { offset: fileLength - TRAILER_LENGTH },
  );
}
