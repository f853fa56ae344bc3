/** The compressed bytes in hand, addressed by their bit offset in the whole input. */
import { allocateBytes } from '@dopql/internal';
import { BLOCK_MAGIC, byteOf, END_MAGIC, MAGIC_BITS } from '../format.js';

/** The scan looks at two bytes in every four: a magic covers five whole bytes, so it holds such a pair. */
const STRIDE = 4;
let magicPairs: Uint8Array | undefined;

/** Invariant: the first `length` of `bytes` are the input from byte `start` on. */
export class Input {
  /** Whether the input is known to end with the bytes in hand. */
  hasEnded: boolean;
  private bytes: Uint8Array;
  private length: number;

  /** With `whole`, reads that in place, as the input from byte `start` on. Without it, waits for `append`. */
  constructor(
    whole?: Uint8Array,
    private start = 0,
  ) {
    this.bytes = whole ?? new Uint8Array(0);
    this.length = this.bytes.length;
    this.hasEnded = whole !== undefined;
  }

  /** The bit offset after the last byte in hand. */
  get end(): number {
    return 8 * (this.start + this.length);
  }

  /** Adds a copy of `chunk`. What lies before the bit `keepFrom` may be forgotten. */
  append(chunk: Uint8Array, keepFrom: number): void {
    if (this.length + chunk.length > this.bytes.length) {
      const kept = this.bytes.subarray(byteOf(keepFrom) - this.start, this.length);
      // At least half is left free, so that each byte is moved only a few times.
      const needed = 2 * (kept.length + chunk.length);
      if (needed > this.bytes.length)
        this.bytes = allocateBytes(Math.max(needed, 2 * this.bytes.length));
      this.bytes.set(kept);
      this.start += this.length - kept.length;
      this.length = kept.length;
    }
    this.bytes.set(chunk, this.length);
    this.length += chunk.length;
  }

  /** The `count` bits, at most 48, from offset `at` on. They must be in hand. */
  read(at: number, count: number): number {
    let index = byteOf(at) - this.start;
    let value = this.bytes[index++] & (0xff >> (at % 8));
    for (count -= 8 - (at % 8); count >= 8; count -= 8) value = value * 256 + this.bytes[index++];
    if (count < 0) return value >> -count;
    return count === 0 ? value : value * (1 << count) + (this.bytes[index] >> (8 - count));
  }

  /** A view of the bytes that hold the bits from `from` up to `to`. */
  view(from: number, to: number): Uint8Array {
    return this.bytes.subarray(byteOf(from) - this.start, Math.ceil(to / 8) - this.start);
  }

  /** Whether a whole magic, of either kind, stands at `at`. */
  hasMagic(at: number): boolean {
    if (at + MAGIC_BITS > this.end) return false;
    const bits = this.read(at, MAGIC_BITS);
    return bits === BLOCK_MAGIC || bits === END_MAGIC;
  }

  /** The offset of the first magic that starts from `from` on and before `to`. It may be a false one. */
  findMagic(from: number, to: number): number | undefined {
    const pairs = (magicPairs ??= listMagicPairs());
    const last = Math.min(this.length - 2, byteOf(to) - this.start + STRIDE);
    let index = Math.ceil(from / 8) - this.start + STRIDE - 1;
    for (; (index = findPair(this.bytes, index, last, pairs)) <= last; index += STRIDE) {
      const pairAt = 8 * (this.start + index);
      for (let at = Math.max(from, pairAt - 8 * STRIDE + 1); at <= pairAt && at < to; at++) {
        if (this.hasMagic(at)) return at;
      }
    }
    return undefined;
  }
}

function findPair(bytes: Uint8Array, index: number, last: number, pairs: Uint8Array): number {
  while (index <= last && pairs[(bytes[index] << 8) | bytes[index + 1]] === 0) index += STRIDE;
  return index;
}

/** Marks the 16 bits that stand at each of the first 32 offsets in a magic. */
function listMagicPairs(): Uint8Array {
  const pairs = new Uint8Array(2 ** 16);
  for (const magic of [BLOCK_MAGIC, END_MAGIC]) {
    for (let after = 1; after <= 8 * STRIDE; after++)
      pairs[Math.floor(magic / 2 ** after) % 2 ** 16] = 1;
  }
  return pairs;
}
