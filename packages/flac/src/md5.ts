/** MD5 (RFC 1321), which a FLAC header keeps of the samples. */
import { kernel } from './generated/md5.js';

const BLOCK = 64;
const STATE_BYTES = 16;
/** Small enough to stay in the cache between the copy and the rounds. */
const SLICE = 2 ** 14;

/** A running MD5. It holds no kernel instance between calls. */
export class Md5 {
  /** The state, then from `BLOCK` on the bytes that do not yet fill a block. */
  private readonly saved = new Uint8Array(2 * BLOCK);
  private length = 0;

  constructor() {
    new Uint32Array(this.saved.buffer).set([0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476]);
  }

  update(bytes: Uint8Array): void {
    kernel.use(2 * BLOCK + SLICE, ({ base, bytes: memory, exports }) => {
      const input = base + BLOCK;
      memory.set(this.saved, base);
      for (let at = 0; at < bytes.length; at += SLICE) {
        const slice = bytes.subarray(at, at + SLICE);
        const held = this.length % BLOCK;
        const whole = (held + slice.length) & -BLOCK;
        memory.set(slice, input + held);
        exports.mixBlocks(base, input, whole);
        memory.copyWithin(input, input + whole, input + whole + BLOCK);
        this.length += slice.length;
      }
      this.saved.set(memory.subarray(base, input + BLOCK));
    });
  }

  /** The 16 bytes of the checksum. Call it once, after the last `update`. */
  digest(): Uint8Array<ArrayBuffer> {
    const padding = new Uint8Array(BLOCK - ((this.length + 8) % BLOCK) + 8);
    padding[0] = 0x80;
    new DataView(padding.buffer).setBigUint64(padding.length - 8, BigInt(this.length * 8), true);
    this.update(padding);
    return this.saved.slice(0, STATE_BYTES);
  }
}
