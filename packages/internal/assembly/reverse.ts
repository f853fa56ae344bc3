/** For formats whose bits go highest first, which are quickest to read and write backwards. */

/** Copies `length` bytes in reverse order. */
export function reverseBytes(from: usize, length: i32, to: usize): void {
  let i = 0;
  if (ASC_FEATURE_SIMD) {
    for (; i + 16 <= length; i += 16) {
      const bytes = v128.load(from + length - 16 - i);
      // prettier-ignore
      v128.store(to + i, i8x16.shuffle(bytes, bytes, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
    }
  }
  for (; i < length; i++) store<u8>(to + i, load<u8>(from + length - 1 - i));
}
