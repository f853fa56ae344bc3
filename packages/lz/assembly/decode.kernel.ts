/**
 * The hot loop of every LZW reader: codes of one width to bytes. src/lzw/decoder.ts drives it, and
 * knows about widths and control codes.
 *
 * A phrase is cut into chunks of 12 bytes. Its 16-byte entry holds the last chunk, the code of the
 * phrase that is all the chunks before, and the length. So most phrases are one load and one store,
 * and unlike offsets into the output, the table needs no history.
 */
import { loadUnaligned, storeUnaligned } from '@dopql/internal/assembly/unaligned';

const CHUNK: u32 = 12;
const PARENT_FIELD = 12;
/** 0 for a control code. */
const LENGTH_FIELD = 14;

const ENTRIES = memory.data(16 << 16, 64);
const NOWHERE = memory.data(1);

let highBitFirst = false;
let tableSize: u32 = 0;
let nextCode: u32 = 0;
/** The address of the newest entry's last byte, which the next code settles. */
let unsettled: usize = 0;
let outputEnd: usize = 0;

// @inline
function entryOf(code: u32): usize {
  return ENTRIES + (code << 4);
}

/** Begins new data. Codes from `literalCount` to below `firstFreeCode` are control codes. */
export function start(literalCount: u32, firstFreeCode: u32, size: u32, readsHighBit: bool): void {
  for (let code: u32 = 0; code < firstFreeCode; code++) {
    store<u8>(entryOf(code), code);
    store<u16>(entryOf(code), u32(code < literalCount), LENGTH_FIELD);
  }
  tableSize = size;
  highBitFirst = readsHighBit;
  clearTable(firstFreeCode);
}

export function clearTable(firstFreeCode: u32): void {
  nextCode = firstFreeCode;
  unsettled = NOWHERE;
}

/** The address of a code's entry. The entries below `tableEnd()` and `unsettledByte()` are all the state. */
export function entryAddress(code: u32): usize {
  return entryOf(code);
}

export function tableEnd(): usize {
  return entryOf(nextCode);
}

export function unsettledByte(): usize {
  return unsettled;
}

/** Goes on, after `start`, with entries that were copied back. */
export function resume(end: usize, lastByte: usize): void {
  nextCode = u32(end - ENTRIES) >> 4;
  unsettled = lastByte;
}

/** The code at a bit address. */
// @inline
export function codeAt(bit: u32, width: u32): u32 {
  const loaded = loadUnaligned<u32>(bit >>> 3);
  if (highBitFirst) return (bswap<u32>(loaded) << (bit & 7)) >>> (32 - width);
  return (loaded >>> (bit & 7)) & ((1 << width) - 1);
}

/** Copies an entry's `count` bytes, and may write up to 16. */
// @inline
function writeLastChunk(target: usize, entry: usize, count: u32): void {
  if (ASC_FEATURE_SIMD) v128.store(target, v128.load(entry));
  else for (let i: u32 = 0; i < count; i++) store<u8>(target + i, load<u8>(entry + i));
}

/** Copies exactly one chunk, since what follows it is already written. */
// @inline
function writeWholeChunk(target: usize, entry: usize): void {
  if (ASC_FEATURE_SIMD) {
    storeUnaligned<u64>(target, load<u64>(entry));
    storeUnaligned<u32>(target + 8, load<u32>(entry, 8));
  } else {
    writeLastChunk(target, entry, CHUNK);
  }
}

// @inline
function copyEntry(target: usize, entry: usize): void {
  if (ASC_FEATURE_SIMD) v128.store(target, v128.load(entry));
  else for (let i = 0; i < 16; i += 4) store<u32>(target + i, load<u32>(entry + i));
}

/** Writes a phrase of several chunks, last first, and returns the length of the last. */
// @inline
function writeLongPhrase(target: usize, entry: usize, length: u32): u32 {
  let offset = ((length - 1) / CHUNK) * CHUNK;
  const lastLength = length - offset;
  writeLastChunk(target + offset, entry, lastLength);
  do {
    offset -= CHUNK;
    entry = entryOf(load<u16>(entry, PARENT_FIELD));
    writeWholeChunk(target + offset, entry);
  } while (offset !== 0);
  return lastLength;
}

/**
 * Decodes up to `count` codes from the bit address `bit`, and returns how many it did. It stops
 * before a control code or an unknown one, and once `target` reaches `limit`, which the last phrase
 * may pass by its length and 16 bytes.
 */
export function expand(bit: u32, width: u32, count: i32, target: usize, limit: usize): i32 {
  let next = nextCode;
  let lastByte = unsettled;
  let done = 0;
  for (; done < count && target < limit; done++) {
    const code = codeAt(bit, width);
    if (code >= next) break;
    const entry = entryOf(code);
    const length = u32(load<u16>(entry, LENGTH_FIELD));
    let used = length;
    if (length - 1 < CHUNK) writeLastChunk(target, entry, length);
    else if (length === 0) break;
    else used = writeLongPhrase(target, entry, length);

    const firstByte = load<u8>(target);
    store<u8>(lastByte, firstByte);
    lastByte = NOWHERE;
    if (next < tableSize) {
      // The next entry is made a code early, ending in this phrase's first byte. That is right if
      // the next code is that very entry, so the one special case of LZW needs no branch.
      const added = entryOf(next++);
      copyEntry(added, entry);
      if (used === CHUNK) {
        store<u16>(added, code, PARENT_FIELD);
        used = 0;
      }
      store<u16>(added, length + 1, LENGTH_FIELD);
      lastByte = added + used;
      store<u8>(lastByte, firstByte);
    }
    target += length;
    bit += width;
  }
  nextCode = next;
  unsettled = lastByte;
  outputEnd = target;
  return done;
}

/** Where the output of the last `expand` ends. */
export function expandedEnd(): usize {
  return outputEnd;
}
