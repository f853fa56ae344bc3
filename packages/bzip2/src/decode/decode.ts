/** Decompresses on the calling thread. */
import {
  allocateBytes,
  asBytes,
  concatBytes,
  outputLimit,
  type BytesInput,
  type DecodedPrefix,
  type OutputLimitOptions,
} from '@dopql/internal';
import { BlockReader, expand, type Block } from './block.js';
import { Input } from './input.js';
import { FrameReader, type TrailingDataOptions } from './frame-reader.js';

/** Options of {@link decode}. */
export interface DecodeOptions extends OutputLimitOptions, TrailingDataOptions {}

/**
 * Decompresses a .bz2 file: all of its streams, with every CRC checked.
 *
 * @example
 * ```js
 * import { decode, encode } from '@dopql/bzip2';
 *
 * console.log(new TextDecoder().decode(decode(encode('to be')))); // => to be
 * ```
 */
export function decode(bytes: BytesInput, options: DecodeOptions = {}): Uint8Array<ArrayBuffer> {
  const input = new Input(asBytes(bytes));
  return readBlocks(input, new FrameReader(input, outputLimit(options), options));
}

/**
 * Decompresses the one stream at the start of `bytes`, and ignores whatever follows it.
 *
 * @example
 * ```js
 * import { decodePrefix, encode } from '@dopql/bzip2';
 *
 * const file = new Uint8Array([...encode('first'), ...encode('second')]);
 * const { bytesRead } = decodePrefix(file);
 * const { data } = decodePrefix(file.subarray(bytesRead));
 * console.log(new TextDecoder().decode(data)); // => second
 * ```
 */
export function decodePrefix(bytes: BytesInput, options: OutputLimitOptions = {}): DecodedPrefix {
  const input = new Input(asBytes(bytes));
  const frame = new FrameReader(input, outputLimit(options), {});
  frame.readsOneStream = true;
  return { data: readBlocks(input, frame), bytesRead: frame.position / 8 };
}

function readBlocks(input: Input, frame: FrameReader): Uint8Array<ArrayBuffer> {
  const blocks = new BlockReader(input);
  const pieces = [];
  while (frame.seekBlock()) {
    const block = blocks.read(frame.position) as Block;
    frame.accept(block);
    pieces.push(outputOf(block));
  }
  return pieces.length === 1 ? pieces[0] : concatBytes(pieces);
}

/** The output of a valid block, as one array. */
export function outputOf(block: Block): Uint8Array<ArrayBuffer> {
  if (block.bytes.length === block.outputLength) return block.bytes;
  const output = allocateBytes(block.outputLength);
  let length = 0;
  for (const piece of expand(block)) {
    output.set(piece, length);
    length += piece.length;
  }
  return output;
}
