/** Finds and decodes single blocks, in a whole file or in any piece of one. */
import {
  asBytes,
  checkInteger,
  checkOutputLength,
  CodecError,
  outputLimit,
  truncated,
  type BytesInput,
  type OutputLimitOptions,
} from '@dopql/internal';
import { BlockReader, type Block } from '../decode/block.js';
import { outputOf } from '../decode/decode.js';
import {
  BLOCK_MAGIC,
  byteOf,
  CRC_BITS,
  END_MAGIC,
  fitsHeader,
  HEADER_BITS,
  MAGIC_BITS,
} from '../format.js';
import { Input } from '../decode/input.js';
import { FrameReader } from '../decode/frame-reader.js';

/** Where a block lies. Offsets count from the highest bit of the first byte that was given. */
export interface BlockInfo {
  /** Where the block's magic starts. */
  bitOffset: number;
  /** The length of the block, its magic included. */
  bitLength: number;
  /** The CRC that the block states for its decoded bytes. */
  crc: number;
}

/**
 * Lists the complete blocks in `bytes`, which may be any slice of a file. It parses each block, so
 * data that only looks like a block is not listed. {@link decodeBlock} checks the CRCs.
 */
export function listBlocks(bytes: BytesInput): BlockInfo[] {
  const input = new Input(asBytes(bytes));
  const blocks = new BlockReader(input);
  const frame = new FrameReader(input, Infinity, {});
  const list: BlockInfo[] = [];
  if (!input.view(0, HEADER_BITS).every(fitsHeader)) {
    const first = findSoundBlock(input, blocks);
    if (first === undefined) return list;
    frame.enterAt(first);
  }
  try {
    while (frame.seekBlock()) {
      const block = blocks.read(frame.position, 'measure') as Block;
      frame.pass(block);
      list.push({ bitOffset: block.start, bitLength: block.end - block.start, crc: block.crc });
    }
  } catch (error) {
    // A piece may end anywhere, but only a damaged block runs on through an end mark.
    const isCut = error instanceof CodecError && error.code === 'TRUNCATED';
    if (!isCut || endsWithEndMark(input)) throw error;
  }
  return list;
}

/** Decodes the block whose magic starts at `bitOffset` of `bytes`, and checks its CRC. */
export function decodeBlock(
  bytes: BytesInput,
  bitOffset: number,
  options: OutputLimitOptions = {},
): Uint8Array<ArrayBuffer> {
  const input = new Input(asBytes(bytes));
  checkInteger(bitOffset, 'bitOffset', 0, input.end);
  const limit = outputLimit(options);
  if (bitOffset + MAGIC_BITS > input.end) throw truncated('a block', input.end / 8);
  if (input.read(bitOffset, MAGIC_BITS) !== BLOCK_MAGIC) throw noBlock(bitOffset);
  const block = new BlockReader(input).read(bitOffset) as Block;
  block.check(input);
  checkOutputLength(block.outputLength, limit);
  return outputOf(block);
}

/** A piece may begin within a block, where a magic proves nothing unless a whole block with its CRC follows. */
function findSoundBlock(input: Input, blocks: BlockReader): number | undefined {
  let at = input.findMagic(0, input.end);
  while (
    at !== undefined &&
    !(input.read(at, MAGIC_BITS) === BLOCK_MAGIC && blocks.read(at)?.isSound)
  )
    at = input.findMagic(at + 1, input.end);
  return at;
}

function endsWithEndMark(input: Input): boolean {
  const last = input.end - MAGIC_BITS - CRC_BITS;
  for (let at = Math.max(0, last - 7); at <= last; at++) {
    if (input.read(at, MAGIC_BITS) === END_MAGIC) return true;
  }
  return false;
}

function noBlock(bitOffset: number): CodecError {
  return new CodecError('INVALID_DATA', `no block starts at bit offset ${bitOffset}`, {
    offset: byteOf(bitOffset),
  });
}
