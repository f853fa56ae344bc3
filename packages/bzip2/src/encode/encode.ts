/** Compresses on the calling thread. The stages are in assembly/encode.kernel.ts. */
import {
  bytesToEncode,
  checkCall,
  checkInteger,
  checkOptions,
  concatBytes,
  type BytesOrString,
  type KernelInstance,
} from '@dopql/internal';
import { prepare, readReport, type CallResult } from '@dopql/internal/workers';
import { BLOCK_MARGIN, BYTES_PER_LEVEL, MAX_LEVEL } from '../format.js';
import { kernel, type Exports } from '../generated/encode.js';
import { FrameWriter } from './frame-writer.js';

/** Options of {@link encode}. */
export interface EncodeOptions {
  /** The block size in units of 100 kB, from 1 to 9. Default 9. */
  level?: number;
}

/**
 * Compresses bytes or a string (as UTF-8) to a .bz2 file.
 *
 * @example
 * ```js
 * import { encode } from '@dopql/bzip2';
 *
 * const file = encode('to be or not to be', { level: 1 });
 * console.log(new TextDecoder().decode(file.subarray(0, 4))); // => BZh1
 * ```
 */
export function encode(input: BytesOrString, options: EncodeOptions = {}): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  checkCall(options);
  const level = readLevel(options);
  return kernel.use(0, (instance) => {
    const block = new OpenBlock(prepare(instance), level);
    const writer = new FrameWriter(level);
    const pieces = [];
    for (let at = 0; at < bytes.length; block.clear()) {
      at = block.fill(bytes, at);
      pieces.push(writer.addBlock(block.encode()));
    }
    pieces.push(writer.finish());
    return concatBytes(pieces);
  });
}

/** Checks the options, and returns their level or the default. */
export function readLevel(options: EncodeOptions): number {
  checkOptions(options);
  return options.level === undefined
    ? MAX_LEVEL
    : checkInteger(options.level, 'level', 1, MAX_LEVEL);
}

/** The block that is being filled, in a kernel's memory and with its runs already shortened. */
export class OpenBlock {
  constructor(
    private readonly instance: KernelInstance<Exports>,
    private readonly level: number,
  ) {
    this.clear();
  }

  get bytes(): Uint8Array {
    const { exports, bytes } = this.instance;
    return bytes.subarray(exports.inputAddress(), exports.inputAddress() + exports.blockLength());
  }

  get crc(): number {
    return this.instance.exports.blockCrc();
  }

  /** Takes `input` from `start` on. Returns where it stopped, which is the end unless the block is full. */
  fill(input: Uint8Array, start: number): number {
    const { exports, bytes } = this.instance;
    while (start < input.length) {
      const window = input.subarray(start, start + exports.windowBytes());
      bytes.set(window, exports.windowAddress());
      const taken = exports.fillBlock(window.length, this.level * BYTES_PER_LEVEL - BLOCK_MARGIN);
      start += taken;
      if (taken < window.length) break;
    }
    return start;
  }

  /** Encodes the block, which must not be empty, and spoils its bytes. */
  encode(): CallResult {
    const { exports } = this.instance;
    return readReport(this.instance, exports.run(exports.blockLength(), this.crc));
  }

  clear(): void {
    this.instance.exports.resumeBlock(0, 0, 0);
  }
}
