/** Prediction by partial matching (Cleary and Witten, 1984). The README specifies the format. */
import {
  ByteReader,
  ByteWriter,
  checkBytes,
  type KernelInstance,
  outputLimit,
  readLimit,
} from '@dopql/internal';
import { BLOCK_LENGTH, decodeBlocks, readBlocks, writeBlocks } from './blocks.js';
import { type Exports, kernel } from './generated/ppm.js';
import {
  chooseSettings,
  type PpmDecodeOptions,
  type PpmOptions,
  readSettings,
  type Settings,
  writeSettings,
} from './ppm-settings.js';

/** 256 MiB. */
const DEFAULT_MAX_MEMORY = 0x1000_0000;
/** How far the kernel may run past a block's coded bytes before it notices. */
const OVERRUN = 256;

/** A model in a kernel's memory, which holds the arena, one block, and that block's coded form. */
class Model {
  private readonly text: number;
  private readonly coded: number;

  constructor(
    private readonly instance: KernelInstance<Exports>,
    private readonly settings: Settings,
    blockLength: number,
  ) {
    instance.reserve(settings.memory + 2 * blockLength + OVERRUN);
    this.text = instance.base + settings.memory;
    this.coded = this.text + blockLength;
    this.reset();
  }

  /** Also follows a stored block, which the decoder's model never sees. */
  reset(): void {
    const { memory, order, method } = this.settings;
    this.instance.exports.reset(this.instance.base, memory, order, method);
  }

  encodeBlock(block: Uint8Array): Uint8Array {
    const { bytes, exports } = this.instance;
    bytes.set(block, this.text);
    const size = exports.codeBlock(this.text, block.length, this.coded, block.length - 1, false);
    if (size >= 0) return bytes.subarray(this.coded, this.coded + size);
    this.reset();
    return block;
  }

  decodeBlock(coded: Uint8Array, length: number): Uint8Array<ArrayBuffer> | undefined {
    const { bytes, exports } = this.instance;
    bytes.set(coded, this.coded);
    const size = exports.codeBlock(this.text, length, this.coded, coded.length, true);
    return size === coded.length ? bytes.slice(this.text, this.text + length) : undefined;
  }
}

/** Compresses `bytes` by predicting each from those just before it. */
function encode(bytes: Uint8Array, options: PpmOptions = {}): Uint8Array<ArrayBuffer> {
  checkBytes(bytes);
  const settings = chooseSettings(options, bytes.length);
  const output = new ByteWriter();
  writeSettings(output, settings);
  return kernel.use(0, (instance) => {
    const model = new Model(instance, settings, Math.min(bytes.length, BLOCK_LENGTH));
    return writeBlocks(output, bytes, (block) => model.encodeBlock(block));
  });
}

/** Restores what `ppm.encode` wrote, whatever its options were. */
function decode(bytes: Uint8Array, options: PpmDecodeOptions = {}): Uint8Array<ArrayBuffer> {
  checkBytes(bytes);
  const limit = outputLimit(options);
  const maxMemory = readLimit(options.maxMemory, 'maxMemory', DEFAULT_MAX_MEMORY);
  const reader = new ByteReader(bytes);
  const settings = readSettings(reader, maxMemory);
  const blocks = readBlocks(reader, limit);
  return kernel.use(0, (instance) => {
    const model = new Model(instance, settings, blocks[0].length);
    return decodeBlocks(
      blocks,
      (coded, length) => model.decodeBlock(coded, length),
      () => model.reset(),
    );
  });
}

/** PPM of order k in bounded memory: the smallest output of this package, above all on text. */
export const ppm = { encode, decode };
