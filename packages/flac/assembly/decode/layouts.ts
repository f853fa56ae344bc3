/** Copies interleaved 32-bit samples into the layouts that callers need. */
import { storeUnaligned } from '@dopql/internal/assembly/unaligned';

/** Stores `(sample << shift) ^ flip` in `width` bytes each, lowest first. It may write 16 bytes more. */
export function pack(from: usize, count: i32, to: usize, width: i32, shift: i32, flip: i32): void {
  const end = from + 4 * count;
  if (ASC_FEATURE_SIMD) {
    for (let i = 0; i < 16; i++) store<u8>(to + i, 4 * (i / width) + (i % width));
    const lowBytes = v128.load(to);
    const flips = i32x4.splat(flip);
    for (; from < end; from += 16, to += 4 * width) {
      v128.store(to, i8x16.swizzle(v128.xor(i32x4.shl(v128.load(from), shift), flips), lowBytes));
    }
  } else {
    for (; from < end; from += 4, to += width) {
      storeUnaligned<i32>(to, (load<i32>(from) << shift) ^ flip);
    }
  }
}

/** Copies `count` samples that are `stride` bytes apart to an array of 2 or 4 bytes each. */
export function pick(from: usize, stride: i32, count: i32, to: usize, width: i32): void {
  const end = to + width * count;
  if (width === 2) for (; to < end; to += 2, from += stride) store<i16>(to, load<i32>(from));
  else for (; to < end; to += 4, from += stride) store<i32>(to, load<i32>(from));
}
