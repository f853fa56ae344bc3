/** Makes a block index. Only decoding tells a block's length, so this decodes all and drops the output. */
import { streamLimit } from '@dopql/internal';
import { AsyncRun, countCores } from '@dopql/internal/workers';
import { Decoder, type DecodeStreamOptions } from '../decode/async.js';
import { Input } from '../decode/input.js';
import { INDEX_FORMAT, INDEX_VERSION, type BlockIndex } from './index-format.js';
import { chunksOf, type SequentialSource } from '@dopql/sources';

/**
 * Lists the blocks of a .bz2 file by their place in the output, for `readRange`. It reads the file
 * once, on workers, checks every CRC, and keeps nothing but the index.
 */
export async function createIndex(
  source: SequentialSource,
  options: DecodeStreamOptions = {},
): Promise<BlockIndex> {
  const index: BlockIndex = {
    format: INDEX_FORMAT,
    version: INDEX_VERSION,
    fileLength: 0,
    outputLength: 0,
    blocks: [],
  };
  const decoder = new Decoder(new Input(), streamLimit(options), options, countCores());
  decoder.onBlock = ({ start, end, crc, outputLength }) => {
    const outputOffset = index.outputLength;
    index.blocks.push({
      bitOffset: start,
      bitLength: end - start,
      crc,
      outputOffset,
      outputLength,
    });
    index.outputLength += outputLength;
  };
  async function* countedChunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunksOf(source, options.signal)) {
      index.fileLength += chunk.length;
      yield chunk;
    }
  }
  await new AsyncRun(decoder, options).drain(countedChunks());
  return index;
}
