/** Building and reading byte arrays. Varints are LEB128: seven bits a byte, lowest first. */
import { CodecError, truncated } from './errors.js';
import { allocateBytes, checkOutputLength } from './limits.js';

/** What a `decodePrefix` gives. */
export interface DecodedPrefix {
  /** The decoded bytes. */
  data: Uint8Array<ArrayBuffer>;
  /** How many bytes of the input were consumed. */
  bytesRead: number;
}

/** Joins `chunks` into one fresh array. */
export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = allocateBytes(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}

/** A growing byte array. Invariant: `length <= bytes.length <= limit`. */
export class ByteWriter {
  bytes: Uint8Array<ArrayBuffer>;
  length = 0;

  constructor(
    capacity = 64,
    private readonly limit = Infinity,
  ) {
    this.bytes = allocateBytes(Math.min(capacity, limit));
  }

  /** Makes room for `count` more bytes, or throws `OUTPUT_LIMIT`. May replace `bytes`. */
  reserve(count: number): void {
    const needed = this.length + count;
    if (needed <= this.bytes.length) return;
    checkOutputLength(needed, this.limit);
    const larger = allocateBytes(Math.min(Math.max(needed, this.bytes.length * 2), this.limit));
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
  }

  writeByte(byte: number): void {
    if (this.length === this.bytes.length) this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  writeBytes(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  writeVarint(value: number): void {
    for (; value >= 0x80; value = Math.floor(value / 0x80)) this.writeByte((value % 0x80) | 0x80);
    this.writeByte(value);
  }

  /** Returns what was written as a fresh array, and starts again from empty. */
  take(): Uint8Array<ArrayBuffer> {
    const written = this.bytes.slice(0, this.length);
    this.length = 0;
    return written;
  }
}

/** Reads fields in order. Each method's `what` names the field in the error for a cut-off input. */
export class ByteReader {
  constructor(
    readonly bytes: Uint8Array,
    public offset = 0,
  ) {}

  get remaining(): number {
    return this.bytes.length - this.offset;
  }

  readByte(what: string): number {
    if (this.remaining < 1) throw truncated(what, this.bytes.length);
    return this.bytes[this.offset++];
  }

  /** Returns a view, not a copy. */
  readBytes(count: number, what: string): Uint8Array {
    if (this.remaining < count) throw truncated(what, this.bytes.length);
    return this.bytes.subarray(this.offset, (this.offset += count));
  }

  readVarint(what: string): number {
    const offset = this.offset;
    let value = 0;
    for (let scale = 1; scale <= Number.MAX_SAFE_INTEGER; scale *= 0x80) {
      const byte = this.readByte(what);
      value += (byte & 0x7f) * scale;
      if (byte < 0x80 && value <= Number.MAX_SAFE_INTEGER) return value;
    }
    throw new CodecError('INVALID_DATA', `${what} at offset ${offset} is too large`, { offset });
  }

  /** Reads the version byte that opens each of our own formats, and refuses all but `known`. */
  expectVersion(known: number, format: string): void {
    const offset = this.offset;
    const version = this.readByte(`the ${format} version`);
    if (version === known) return;
    throw new CodecError(
      'UNSUPPORTED_VERSION',
      `not ${format} data of a known version: found ${version}, expected ${known}`,
      { offset },
    );
  }

  /** Refuses bytes that follow the end of the data. */
  expectEnd(): void {
    if (this.remaining > 0) throw trailingData(this.offset);
  }
}

/** The error for input that goes on after the data has ended. */
export function trailingData(offset: number): CodecError {
  return new CodecError(
    'TRAILING_DATA',
    `the data ends at offset ${offset}, but more input follows`,
    {
      offset,
    },
  );
}
