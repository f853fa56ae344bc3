/** Packs bytes as codewords, lowest bit of each output byte first. */
import { storeUnaligned } from '@dopql/internal/assembly/unaligned';
import { assignCanonicalCodes, reverseCode } from './canonical';
import { setWord, wordAt } from './words';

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
    const code = reverseCode(wordAt(CODES, byte), length);
    setWord(CODES, byte, code);
    if (ASC_FEATURE_SIMD) store<u64>(ENTRIES + 8 * byte, (u64(code) << (64 - length)) | length);
  }
}

// @inline
function entryOf(byte: u8): u64 {
  return load<u64>(usize(byte) << 3, ENTRIES);
}

/**
 * Packs the bytes from `source` up to `end`, and returns the address after the stream. Up to 8 bytes
 * beyond it are overwritten. Invariant: `pending` holds `pendingCount` bits, under 8, for `target`.
 */
export function packStream(source: usize, end: usize, target: usize): usize {
  let pending: u32 = 0;
  let pendingCount: u32 = 0;
  // The plain path has no fast 64-bit integers, so it takes the second loop throughout.
  if (ASC_FEATURE_SIMD) {
    let bits: u64 = 0;
    for (const last = end - 5; source <= last; source += 5) {
      // Each code pushes the earlier ones down. The lengths stay below the 55 bits that codes fill.
      let entry = entryOf(load<u8>(source));
      let group = entry;
      let sum = entry;
      entry = entryOf(load<u8>(source, 1));
      group = (group >> entry) | entry;
      sum += entry;
      entry = entryOf(load<u8>(source, 2));
      group = (group >> entry) | entry;
      sum += entry;
      entry = entryOf(load<u8>(source, 3));
      group = (group >> entry) | entry;
      sum += entry;
      entry = entryOf(load<u8>(source, 4));
      group = (group >> entry) | entry;
      sum += entry;

      bits |= (group >> -sum) << u64(pendingCount);
      pendingCount = (pendingCount + u32(sum)) & 63;
      store<u64>(target, bits);
      target += pendingCount >> 3;
      bits >>= u64(pendingCount & 56);
      pendingCount &= 7;
    }
    pending = u32(bits);
  }
  for (; source < end; source++) {
    const byte = load<u8>(source);
    pending |= wordAt(CODES, byte) << pendingCount;
    pendingCount += load<u8>(LENGTHS + byte);
    storeUnaligned<u16>(target, u16(pending));
    target += pendingCount >> 3;
    pending >>= pendingCount & 24;
    pendingCount &= 7;
  }
  store<u8>(target, pending);
  return target + usize(pendingCount !== 0);
}
