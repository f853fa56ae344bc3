/**
 * Decodes the bulk of a block, where neither the input's end nor the output's is near.
 *
 * One load without a branch tops the bits up to 54, which is enough for any match. The next symbol is
 * looked up before a match is copied, so the two overlap. Copies move whole vectors and may run up
 * to 31 bytes over. The loop stops before whatever is unusual, and leaves it to symbols.ts.
 */
import { output, position, setOutput, setPosition } from './state';
import {
  DISTANCE_BITS,
  DISTANCES,
  LITERAL,
  LITERAL_BITS,
  LITERALS,
  lookFurther,
  RARE,
  SUBTABLE,
  valueOf,
} from './tables';

/** For each distance under 16, the shuffle that repeats so many bytes across a vector. */
const REPEATS = memory.data(16 * 16, 16);

export function decodeQuickly(lastInput: usize, oldest: usize, full: usize): void {
  if (load<u8>(REPEATS + 255 - 1) === 0) {
    for (let i = 16; i < 256; i++) store<u8>(i, (i & 15) % (i >> 4), REPEATS);
  }
  let input: usize = position() >> 3;
  let out = output();
  /** The input starts at bit 2, so that a mask alone makes an address in a table. */
  let bits = (load<u64>(input) >> (position() & 7)) << 2;
  /** Only its low six bits count. The bits above those that it counts are input too, or zero. */
  let held = 58 - (position() & 7);
  input += 7;
  let entry = nextEntry(bits);

  while (input < lastInput && out < full) {
    bits |= load<u64>(input) << held;
    input += (~held >> 3) & 7;
    held |= 56;

    if (entry & LITERAL) {
      store<u8>(out++, entry >> 16);
      bits >>= entry;
      held -= entry;
      entry = nextEntry(bits);
      if (entry & LITERAL) {
        store<u8>(out++, entry >> 16);
        bits >>= entry;
        held -= entry;
        entry = nextEntry(bits);
        if (entry & LITERAL) {
          store<u8>(out++, entry >> 16);
          bits >>= entry;
          held -= entry;
          entry = nextEntry(bits);
          continue;
        }
      }
      bits |= load<u64>(input) << held;
      input += (~held >> 3) & 7;
      held |= 56;
    }
    if (entry & RARE) {
      if (!(entry & SUBTABLE)) break;
      entry = lookFurther(LITERALS, LITERAL_BITS, (bits as u32) >> 2, entry);
      continue;
    }

    const rest = bits >> entry;
    let far = load<u32>((rest as u32) & ((4 << DISTANCE_BITS) - 4), DISTANCES);
    if (far & RARE) {
      if (far & SUBTABLE) far = lookFurther(DISTANCES, DISTANCE_BITS, (rest as u32) >> 2, far);
      if (far & RARE) break;
    }
    const distance = valueOf(far, (rest as u32) >> 2);
    let from = out - distance;
    if ((from as i32) < (oldest as i32)) break;
    let to = out;
    out += valueOf(entry, (bits as u32) >> 2);
    held -= entry + far;
    bits = rest >> far;
    entry = nextEntry(bits);

    if (distance >= 16) {
      do {
        v128.store(to, v128.load(from));
        v128.store(to, v128.load(from, 16), 16);
        from += 32;
        to += 32;
      } while (to < out);
    } else {
      const pattern = i8x16.swizzle(v128.load(from), v128.load(distance << 4, REPEATS));
      // The most whole periods in a vector.
      const stride = 15 - load<u8>(distance << 4, REPEATS + 15);
      do v128.store(to, pattern);
      while ((to += stride) < out);
    }
  }
  setPosition(((input as u32) << 3) - (held & 63) + 2);
  setOutput(out);
}

// @inline
function nextEntry(bits: u64): u32 {
  return load<u32>((bits as u32) & ((4 << LITERAL_BITS) - 4), LITERALS);
}
