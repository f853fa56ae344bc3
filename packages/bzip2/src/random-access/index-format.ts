/**
 * The JSON of a block index, as FORMAT.md specifies it.
 *
 * Each block's `outputOffset` is stored although the lengths imply it. That way a changed number or
 * a lost entry shows, where it would else shift every later byte silently.
 */
import { CodecError, wrongType } from '@dopql/internal';
import { MAX_BLOCK_BYTES } from '../decode/block.js';
import { CRC_BITS, HEADER_BITS, MAGIC_BITS } from '../format.js';
import type { BlockInfo } from './blocks.js';

export const INDEX_FORMAT = 'dopql-bzip2-index';
export const INDEX_VERSION = 1;

/** Where a block lies in the file, and where its bytes lie in the output. */
export interface IndexedBlock extends BlockInfo {
  /** How many decoded bytes come before the block's. */
  outputOffset: number;
  /** How many bytes the block decodes to. */
  outputLength: number;
}

/** The blocks of one .bz2 file. It is plain data, to be stored with `JSON.stringify`. */
export interface BlockIndex {
  /** Always `dopql-bzip2-index`. */
  format: string;
  /** The version of this JSON, which is 1. */
  version: number;
  /** The bytes of the file, trailing ones included. */
  fileLength: number;
  /** The bytes that the file decodes to. */
  outputLength: number;
  /** Every block of every stream, in order. */
  blocks: IndexedBlock[];
}

/** Throws unless `index` is whole and agrees with itself. */
export function checkIndex(index: BlockIndex): void {
  if (typeof index !== 'object' || index === null)
    throw wrongType('the index', 'an object, from createIndex or JSON.parse', index);
  if (index.format !== INDEX_FORMAT)
    throw new CodecError('INVALID_INDEX', `not a bzip2 index: its format is not ${INDEX_FORMAT}`);
  if (!isCount(index.version)) throw damaged('it has no version');
  if (index.version !== INDEX_VERSION) {
    const message = `not an index of a known version: found ${index.version}, expected ${INDEX_VERSION}`;
    throw new CodecError('UNSUPPORTED_VERSION', message);
  }
  const { blocks, fileLength } = index;
  if (!Array.isArray(blocks)) throw damaged('it has no list of blocks');
  let bitEnd = HEADER_BITS;
  let outputEnd = 0;
  for (let i = 0; i < blocks.length; i++) {
    const block = blocks[i];
    if (!isEntry(block)) throw damaged(`block ${i} has a missing or invalid number`);
    if (block.bitOffset < bitEnd || block.outputOffset !== outputEnd)
      throw damaged(`block ${i} is inconsistent with the blocks before it`);
    bitEnd = block.bitOffset + block.bitLength;
    outputEnd += block.outputLength;
  }
  if (index.outputLength !== outputEnd) throw damaged('its blocks do not add up to outputLength');
  if (!isCount(fileLength) || 8 * fileLength < bitEnd)
    throw damaged('its blocks do not lie within fileLength');
}

function isEntry(block: IndexedBlock | null): boolean {
  return (
    isCount(block?.bitOffset) &&
    isCount(block.bitLength, MAGIC_BITS + CRC_BITS, 8 * MAX_BLOCK_BYTES) &&
    isCount(block.crc, 0, 2 ** CRC_BITS - 1) &&
    isCount(block.outputLength, 1)
  );
}

function isCount(value: unknown, min = 0, max = Number.MAX_SAFE_INTEGER): value is number {
  return Number.isInteger(value) && (value as number) >= min && (value as number) <= max;
}

function damaged(fault: string): CodecError {
  return new CodecError('INVALID_INDEX', `the index is damaged: ${fault}`);
}
