/** Decompresses on the calling thread. */
import {
  allocateBytes,
  asBytes,
  concatBytes,
  outputLimit,
  type BytesInput,
  type OutputLimitOptions,
} from '@dopql/internal';
import { prepare } from '@dopql/internal/workers';
import { BlockReader, type Block } from './block.js';
import { kernel } from '../generated/decode.js';
import { Input } from './input.js';
import { FrameReader, type TrailingDataOptions } from './frame-reader.js';

/** Options of {@link decode}. */
export interface DecodeOptions extends OutputLimitOptions, TrailingDataOptions {}

/** Decompresses a .bz2 file: all of its streams, with every CRC checked. */
export function decode(bytes: BytesInput, options: DecodeOptions = {}): Uint8Array<ArrayBuffer> {
  const input = new Input(asBytes(bytes));
  const frame = new FrameReader(input, outputLimit(options), options);
  return kernel.use(0, (instance) => {
    const blocks = new BlockReader(prepare(instance), input);
    const pieces = [];
    while (frame.seekBlock()) {
      const block = blocks.read(frame.position) as Block;
      frame.accept(block);
      pieces.push(outputOf(block, blocks));
    }
    return pieces.length === 1 ? pieces[0] : concatBytes(pieces);
  });
}

/** The output of a sound block, as one fresh array. */
export function outputOf(block: Block, blocks: BlockReader): Uint8Array<ArrayBuffer> {
  const output = allocateBytes(block.outputLength);
  let length = 0;
  for (const piece of blocks.expand(block)) {
    output.set(piece, length);
    length += piece.length;
  }
  return output;
}
