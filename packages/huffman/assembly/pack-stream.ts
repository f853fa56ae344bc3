/** Packs bytes as codewords, lowest bit of each output byte first. */
import { storeUnaligned } from '@dopql/internal/assembly/unaligned';
import { assignCanonicalCodes, reverseCode } from './canonical';
import { setU32, u32At } from './u32-array';

/** The code in use: a length (u8) for each byte. */
export const LENGTHS = memory.data(256, 16);
const CODES = memory.data(256 * 4, 16);
/**
 * A u64 for each byte, with its code at the top and its length at the bottom. A 64-bit shift reads
 * only the low six bits of its count, so an entry, or a sum of them, serves as a length as it is.
 */
const ENTRIES = memory.data(256 * 8, 16);

/** Makes the codes for `LENGTHS`. */
export function prepareCodes(): void {
  assignCanonicalCodes(LENGTHS, 256, CODES);
  for (let byte = 0; byte < 256; byte++) {
    const length = load<u8>(LENGTHS + byte);
    if (length === 0) continue;
    const code = reverseCode(u32At(CODES, byte), length);
    setU32(CODES, byte, code);
    if (ASC_FEATURE_SIMD) store<u64>(ENTRIES + 8 * byte, (u64(code) << (64 - length)) | length);
  }
}

// @inline
function entryOf(byte: u8): u64 {
  return load<u64>(usize(byte) << 3, ENTRIES);
}

/** The codes of four entries in the low bits. Each pushes the earlier ones down from the top. */
// @inline
function join(a: u64, b: u64, c: u64, d: u64): u64 {
  const atTop = (((((a >> b) | b) >> c) | c) >> d) | d;
  return atTop >> u64(-u32(a + b + c + d));
}

/**
 * Packs the bytes from `source` up to `end`, and returns the address after the stream. Up to 8 bytes
 * beyond it are overwritten. Invariant: after each turn of a loop, the `pendingCount` bits that are
 * pending for `target` are fewer than 8.
 */
export function packStream(source: usize, end: usize, target: usize): usize {
  let pending: u32 = 0;
  let pendingCount: u32 = 0;
  // The plain path has no fast 64-bit integers, so it takes the second loop throughout.
  if (ASC_FEATURE_SIMD) {
    let bits: u64 = 0;
    for (const last = end - 8; source <= last; source += 8) {
      const a = entryOf(load<u8>(source, 0));
      const b = entryOf(load<u8>(source, 1));
      const c = entryOf(load<u8>(source, 2));
      const d = entryOf(load<u8>(source, 3));
      bits |= join(a, b, c, d) << u64(pendingCount);
      pendingCount += u32(a + b + c + d);
      store<u64>(target, bits);

      const e = entryOf(load<u8>(source, 4));
      const f = entryOf(load<u8>(source, 5));
      const g = entryOf(load<u8>(source, 6));
      const h = entryOf(load<u8>(source, 7));
      const length = u32(e + f + g + h);
      // Eight codes nearly always fit one u64, which saves moving on after the first four.
      if (pendingCount + length > 63) {
        target += pendingCount >> 3;
        bits >>= u64(pendingCount & 56);
        pendingCount &= 7;
      }
      bits |= join(e, f, g, h) << u64(pendingCount);
      pendingCount += length;
      store<u64>(target, bits);
      target += pendingCount >> 3;
      bits >>= u64(pendingCount & 56);
      pendingCount &= 7;
    }
    pending = u32(bits);
  }
  for (; source < end; source++) {
    const byte = load<u8>(source);
    pending |= u32At(CODES, byte) << pendingCount;
    pendingCount += load<u8>(LENGTHS + byte);
    storeUnaligned<u16>(target, u16(pending));
    target += pendingCount >> 3;
    pending >>= pendingCount & 24;
    pendingCount &= 7;
  }
  store<u8>(target, pending);
  return target + usize(pendingCount !== 0);
}
