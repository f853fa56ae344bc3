/** The open block of a stream. It is kept outside the kernel, so an idle stream holds no instance. */
import { ByteWriter } from '@dopql/internal';
import { loadInput, prepare, readReport, type CallResult } from '@dopql/internal/workers';
import { BYTES_PER_LEVEL } from '../format.js';
import { kernel } from '../generated/encode.js';
import { OpenBlock } from './encode.js';

/** Like {@link OpenBlock}. Each `fill` copies only what it adds, so many small chunks stay cheap. */
export class HeldBlock {
  crc = 0;
  private openRun = 0;
  private readonly held: ByteWriter;

  constructor(private readonly level: number) {
    this.held = new ByteWriter(0, level * BYTES_PER_LEVEL);
  }

  get bytes(): Uint8Array {
    return this.held.bytes.subarray(0, this.held.length);
  }

  fill(input: Uint8Array, start: number): number {
    return kernel.use(0, (instance) => {
      const { held } = this;
      const { exports, bytes } = prepare(instance);
      const block = new OpenBlock(instance, this.level);
      exports.resumeBlock(held.length, this.crc, this.openRun);
      // Of the earlier bytes the kernel needs only the last, which may count a run that goes on.
      if (held.length > 0) bytes[exports.inputAddress() + --held.length] = held.bytes[held.length];
      const stop = block.fill(input, start);
      held.writeBytes(block.bytes.subarray(held.length));
      this.crc = block.crc;
      this.openRun = exports.openRun();
      return stop;
    });
  }

  /** Encodes the block, which must not be empty. `read` must copy what it keeps of the result. */
  encode<Result>(read: (encoded: CallResult) => Result): Result {
    return kernel.use(0, (instance) => {
      loadInput(prepare(instance), this.bytes);
      return read(readReport(instance, instance.exports.run(this.held.length, this.crc)));
    });
  }

  clear(): void {
    this.held.length = this.crc = this.openRun = 0;
  }
}
