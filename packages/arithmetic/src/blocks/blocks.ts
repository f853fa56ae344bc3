/**
 * The blocks that all three byte formats consist of, specified in FORMAT.md: a length, a size, and
 * the coded bytes, or the bytes themselves where coding gains nothing. A short block is the last.
 */
import {
  type ByteReader,
  type ByteWriter,
  checkOutputLength,
  CodecError,
  concatBytes,
} from '@dopql/internal';

/** The first byte of each format. */
export const VERSION = 1;
/** 1 MiB. */
export const BLOCK_LENGTH = 0x10_0000;

/** Returns the coded form of a block that is not empty. `undefined` means: store it. */
export type BlockEncoder = (block: Uint8Array) => Uint8Array | undefined;
/** Returns the `length` bytes that `coded` stands for, or `undefined` if it is damaged. */
export type BlockDecoder = (
  coded: Uint8Array,
  length: number,
) => Uint8Array<ArrayBuffer> | undefined;

/** What precedes a block's bytes. Invariant: `size <= length <= BLOCK_LENGTH`. */
export interface BlockHeader {
  length: number;
  size: number;
}

/** Writes one block, stored if that is no larger. */
export function writeBlock(output: ByteWriter, block: Uint8Array, encode: BlockEncoder): void {
  output.writeVarint(block.length);
  if (block.length === 0) return;
  const coded = encode(block);
  const payload = coded && coded.length < block.length ? coded : block;
  output.writeVarint(payload.length);
  output.writeBytes(payload);
}

/** Writes all of `bytes`, and returns the finished output. */
export function writeBlocks(
  output: ByteWriter,
  bytes: Uint8Array,
  encode: BlockEncoder,
): Uint8Array<ArrayBuffer> {
  for (let at = 0; at <= bytes.length; at += BLOCK_LENGTH) {
    writeBlock(output, bytes.subarray(at, at + BLOCK_LENGTH), encode);
  }
  return output.take();
}

/** `base` is where the reader's bytes begin in the whole input. */
export function readBlockHeader(reader: ByteReader, base = 0): BlockHeader {
  const length = readField(reader, 'a block length', BLOCK_LENGTH, base);
  return { length, size: length === 0 ? 0 : readField(reader, 'a block size', length, base) };
}

/** A varint of at most three bytes, so that a stream knows how much a header can take. */
function readField(reader: ByteReader, what: string, max: number, base: number): number {
  const offset = base + reader.offset;
  for (let shift = 0, value = 0; shift < 21; shift += 7) {
    const byte = reader.readByte(what);
    value |= (byte & 0x7f) << shift;
    if (byte < 0x80 && value <= max) return value;
    if (byte < 0x80) break;
  }
  throw new CodecError('INVALID_DATA', `${what} at offset ${offset} is above ${max}`, { offset });
}

/** Decodes a block that is not stored. `offset` is where `coded` begins in the whole input. */
export function decodeBlock(
  coded: Uint8Array,
  length: number,
  offset: number,
  decode: BlockDecoder,
): Uint8Array<ArrayBuffer> {
  const block = decode(coded, length);
  if (block) return block;
  const message = `the block at offset ${offset} is damaged`;
  throw new CodecError('INVALID_DATA', message, { offset });
}

/** A block whose bytes have been located. */
export interface Block {
  length: number;
  payload: Uint8Array;
  offset: number;
}

/** Locates every block, so that a wrong end or too long an output fails before any decoding. */
export function readBlocks(reader: ByteReader, limit: number): Block[] {
  const blocks: Block[] = [];
  for (let total = 0, last = false; !last;) {
    const { length, size } = readBlockHeader(reader);
    checkOutputLength((total += length), limit);
    blocks.push({ length, offset: reader.offset, payload: reader.readBytes(size, 'a block') });
    last = length < BLOCK_LENGTH;
  }
  reader.expectEnd();
  return blocks;
}

/** Takes memory a block at a time, as each proves to be intact. */
export function decodeBlocks(
  blocks: Block[],
  decode: BlockDecoder,
  afterStored?: () => void,
): Uint8Array<ArrayBuffer> {
  const pieces = blocks.map(({ length, payload, offset }) => {
    if (payload.length < length) return decodeBlock(payload, length, offset, decode);
    afterStored?.();
    return new Uint8Array(payload);
  });
  return pieces.length === 1 ? pieces[0] : concatBytes(pieces);
}
