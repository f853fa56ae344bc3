/** The framing of the whole-file format, which FORMAT.md specifies: a version, then blocks. */
import { CodecError, type ByteReader } from '@dopql/internal';

export const VERSION = 1;
/** The most bytes that one block stands for. */
export const MAX_BLOCK_LENGTH = 131_072;

/** The kinds of block. Kind 2 is coded in one stream. */
export const STORED = 0;
export const RUN = 1;
export const FOUR_STREAMS = 3;

/** What precedes a block's body. */
export interface BlockHeader {
  kind: number;
  isLast: boolean;
  /** The number of bytes that the block decodes to. */
  length: number;
  /** The number of bytes in its body. */
  size: number;
  /** Where the block starts in the whole input. */
  offset: number;
}

/** Reads a block's header. `offset` is where the reader stands in the whole input. */
export function readBlockHeader(reader: ByteReader, offset: number): BlockHeader {
  const field = readField(reader, offset);
  const length = field >> 3;
  const kind = (field >> 1) & 3;
  if (length > MAX_BLOCK_LENGTH) throw badBlock(offset, `is longer than ${MAX_BLOCK_LENGTH} bytes`);
  if (length === 0 && field !== 1)
    throw badBlock(offset, 'is empty, which only a final stored block may be');
  const size = kind === STORED ? length : kind === RUN ? 1 : readField(reader, offset);
  if (size > length) throw badBlock(offset, 'has a body longer than its contents');
  return { kind, isLast: (field & 1) === 1, length, size, offset };
}

/** Whether `bytes`, which start a block, are enough to read or refuse its header. */
export function holdsHeader(bytes: Uint8Array): boolean {
  const fieldCount = ((bytes[0] >> 1) & 3) > RUN ? 2 : 1;
  return bytes.length >= 3 * fieldCount || bytes.filter((byte) => byte < 0x80).length >= fieldCount;
}

/** A varint of at most three bytes. */
function readField(reader: ByteReader, offset: number): number {
  for (let value = 0, shift = 0; shift < 21; shift += 7) {
    const byte = reader.readByte('a block header');
    value |= (byte & 0x7f) << shift;
    if (byte < 0x80) return value;
  }
  throw badBlock(offset, 'has a header field of more than three bytes');
}

/** The error for a damaged block. */
export function badBlock(offset: number, fault: string, code = 'INVALID_DATA'): CodecError {
  return new CodecError(code, `the block at offset ${offset} ${fault}`, { offset });
}
