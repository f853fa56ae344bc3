/**
 * Finds out whether a column uses few bytes, so that four bits or fewer can stand for each.
 *
 * Layout: the column has a byte for each row. The only state is the two small tables below.
 */

export const MAX_FEW = 16;

/** After `findFewBytes`: the bytes in use, rising. A byte's place here is its code. */
export const FEW = memory.data(MAX_FEW, 16);

/** Byte b is in use if bit `(b >> 4) & 7` of `USED[(b & 15) + 16 * (b >> 7)]` is set. */
const USED = memory.data(32, 16);

/** Fills `FEW` and returns how many bytes are in use, or 0 if more than fit. SIMD only. */
export function findFewBytes(column: usize, n: i32): i32 {
  const powers = i64x2.splat(0x8040201008040201);
  const rowBits = i8x16.splat(0x8f as i8);
  const topBit = i8x16.splat(0x80 as i8);
  const seven = i8x16.splat(7);
  memory.fill(USED, 0, 32);
  let count = 0;
  for (let i = 0; i < n; i += 16) {
    const at = column + min(i, n - 16);
    const bytes = v128.load(at);
    // A swizzle gives 0 where the top bit is set, so each half of the table answers for its own.
    const rows = v128.and(bytes, rowBits);
    const used = v128.or(
      i8x16.swizzle(v128.load(USED), rows),
      i8x16.swizzle(v128.load(USED, 16), v128.xor(rows, topBit)),
    );
    const bits = i8x16.swizzle(powers, v128.and(i16x8.shr_u(bytes, 4), seven));
    if (i8x16.all_true(v128.and(used, bits))) continue;
    for (let lane = 0; lane < 16; lane++) {
      const byte = load<u8>(at + lane) as i32;
      if (isUsed(byte)) continue;
      if (count++ === MAX_FEW) return 0;
      store<u8>(rowOf(byte), (load<u8>(rowOf(byte)) as i32) | (1 << ((byte >> 4) & 7)));
    }
  }
  for (let byte = 0, code = 0; code < count; byte++) {
    if (isUsed(byte)) store<u8>(FEW + code++, byte);
  }
  return count;
}

// @inline
function rowOf(byte: i32): usize {
  return USED + (byte & 15) + 16 * (byte >> 7);
}

// @inline
function isUsed(byte: i32): bool {
  return (((load<u8>(rowOf(byte)) as i32) >> ((byte >> 4) & 7)) & 1) !== 0;
}

/** Replaces `n` codes with their bytes, and changes up to 15 bytes after them. SIMD only. */
export function codesToBytes(text: usize, n: i32): void {
  const bytes = v128.load(FEW);
  for (const end = text + n; text < end; text += 16) {
    v128.store(text, i8x16.swizzle(bytes, v128.load(text)));
  }
}
