/** Reads a range of the output through a block index, from only the blocks that hold it. */
import {
  allocateBytes,
  checkInteger,
  checkOutputLength,
  CodecError,
  outputLimit,
  readSignal,
  throwIfAborted,
  type OutputLimitOptions,
  type SignalOptions,
} from '@dopql/internal';
import { nextTurn } from '@dopql/internal/workers';
import { BlockReader, expand, type Block } from '../decode/block.js';
import { Input } from '../decode/input.js';
import { BLOCK_MAGIC, byteOf, CRC_BITS, MAGIC_BITS } from '../format.js';
import { checkIndex, type BlockIndex, type IndexedBlock } from './index-format.js';
import { openRanged, type RangedSource } from '@dopql/sources';

/** Neighbouring blocks are fetched together up to this size, which keeps requests few and memory small. */
const MAX_FETCH_BYTES = 2 ** 22;

/** Options of {@link readRange}. */
export interface ReadRangeOptions extends OutputLimitOptions, SignalOptions {}

/**
 * The decoded bytes from `start` up to `end`, or fewer where the output ends sooner. It fetches
 * only the blocks that hold them, and checks each against its CRC and against `index`.
 *
 * @example
 * ```js
 * import { createIndex, encode, readRange } from '@dopql/bzip2';
 *
 * const file = encode('0123456789');
 * const index = await createIndex(file);
 * console.log(new TextDecoder().decode(await readRange(file, index, 3, 7))); // => 3456
 * ```
 */
export async function readRange(
  source: RangedSource,
  index: BlockIndex,
  start: number,
  end = Infinity,
  options: ReadRangeOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const signal = readSignal(options);
  checkIndex(index);
  checkInteger(start, 'start', 0, Number.MAX_SAFE_INTEGER);
  if (end !== Infinity) checkInteger(end, 'end', start, Number.MAX_SAFE_INTEGER);
  const length = Math.max(0, Math.min(end, index.outputLength) - start);
  checkOutputLength(length, outputLimit(options));

  const file = await openRanged(source, signal);
  if (file.length !== undefined && file.length !== index.fileLength)
    throw mismatch(`it is for ${index.fileLength} bytes, and the file has ${file.length}`);

  const output = allocateBytes(length);
  const needed = index.blocks.filter(
    ({ outputOffset, outputLength }) =>
      Math.max(start, outputOffset) < Math.min(end, outputOffset + outputLength),
  );
  for (const { from, to, entries } of planFetches(needed)) {
    const bytes = await file.read(from, to);
    if (bytes.length < to - from)
      throw mismatch(`the file ends before offset ${to}`, from + bytes.length);
    const input = new Input(bytes, from);
    for (const entry of entries) {
      if (entry !== needed[0]) await nextTurn();
      throwIfAborted(signal);
      copyBlock(input, entry, output, entry.outputOffset - start);
    }
  }
  return output;
}

/** The bytes of the file from `from` up to `to`, and the blocks in them. */
interface Fetch {
  from: number;
  to: number;
  entries: IndexedBlock[];
}

function planFetches(entries: IndexedBlock[]): Fetch[] {
  const fetches: Fetch[] = [];
  for (const entry of entries) {
    const to = Math.ceil((entry.bitOffset + entry.bitLength) / 8);
    const last = fetches.at(-1);
    if (last && to - last.from <= MAX_FETCH_BYTES) {
      last.to = to;
      last.entries.push(entry);
    } else fetches.push({ from: byteOf(entry.bitOffset), to, entries: [entry] });
  }
  return fetches;
}

/** Decodes a block to `at` of `output`, leaving out what falls before or after that array. */
function copyBlock(input: Input, entry: IndexedBlock, output: Uint8Array, at: number): void {
  for (const piece of expand(readIndexed(input, entry))) {
    output.set(piece.subarray(Math.max(0, -at), output.length - at), Math.max(0, at));
    if ((at += piece.length) >= output.length) return;
  }
}

/** A block that opens as the index says and then fails is damaged. Any other is of another file. */
function readIndexed(input: Input, entry: IndexedBlock): Block {
  const { bitOffset, bitLength, crc, outputLength } = entry;
  const opensRight =
    input.read(bitOffset, MAGIC_BITS) === BLOCK_MAGIC &&
    input.read(bitOffset + MAGIC_BITS, CRC_BITS) === crc;
  const block = opensRight ? new BlockReader(input).read(bitOffset) : undefined;
  if (block && !block.isCutOff) {
    block.check(input);
    if (block.end === bitOffset + bitLength && block.outputLength === outputLength) return block;
  }
  const offset = byteOf(bitOffset);
  throw mismatch(`the block that it lists at offset ${offset} is not there`, offset);
}

function mismatch(fault: string, offset?: number): CodecError {
  const message = `the index belongs to another file, or the file or index has changed: ${fault}`;
  return new CodecError('INDEX_MISMATCH', message, { offset });
}
