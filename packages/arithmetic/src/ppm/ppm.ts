/** Prediction by partial matching (Cleary and Witten, 1984). FORMAT.md specifies the format. */
import {
  asBytes,
  ByteReader,
  bytesToEncode,
  ByteWriter,
  outputLimit,
  readLimit,
  type BytesInput,
  type BytesOrString,
  type KernelInstance,
} from '@dopql/internal';
import { decodeBlocks, readBlocks, writeBlocks } from '../blocks/blocks.js';
import { type Exports, kernel } from '../generated/ppm.js';
import { decodeInKernel, encodeInKernel } from '../blocks/in-kernel.js';
import {
  chooseSettings,
  type PpmDecodeOptions,
  type PpmOptions,
  readSettings,
  type Settings,
  writeSettings,
} from './settings.js';

/** 256 MiB. */
const DEFAULT_MAX_MEMORY = 0x1000_0000;

/** Also follows a stored block, which the decoder's model never sees. */
function resetModel(instance: KernelInstance<Exports>, { memory, order, method }: Settings): void {
  instance.exports.reset(instance.base, memory, order, method);
}

/** Compresses bytes by predicting each from those just before it. */
function encode(input: BytesOrString, options: PpmOptions = {}): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  const settings = chooseSettings(options, bytes.length);
  const output = new ByteWriter();
  writeSettings(output, settings);
  return kernel.use(settings.memory, (instance) => {
    resetModel(instance, settings);
    return writeBlocks(output, bytes, (block) => {
      const coded = encodeInKernel(instance, block, settings.memory);
      if (!coded) resetModel(instance, settings);
      return coded;
    });
  });
}

/** Restores what `ppm.encode` wrote, whatever its options were. */
function decode(input: BytesInput, options: PpmDecodeOptions = {}): Uint8Array<ArrayBuffer> {
  const bytes = asBytes(input);
  const limit = outputLimit(options);
  const maxMemory = readLimit(options.maxMemory, 'maxMemory', DEFAULT_MAX_MEMORY);
  const reader = new ByteReader(bytes);
  const settings = readSettings(reader, maxMemory);
  const blocks = readBlocks(reader, limit);
  return kernel.use(settings.memory, (instance) => {
    resetModel(instance, settings);
    return decodeBlocks(
      blocks,
      (coded, length) => decodeInKernel(instance, coded, length, settings.memory),
      () => resetModel(instance, settings),
    );
  });
}

/**
 * PPM of order k in bounded memory: the smallest output of this package, above all on text.
 *
 * @example
 * ```js
 * import { ppm } from '@dopql/arithmetic';
 *
 * const packed = ppm.encode('to be or not to be', { order: 4 });
 * console.log(new TextDecoder().decode(ppm.decode(packed))); // => to be or not to be
 * ```
 */
export const ppm = { encode, decode };
