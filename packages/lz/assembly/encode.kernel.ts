/**
 * The hot loops of every LZW writer: cutting bytes into codes, and packing codes into bits.
 * src/lzw/encoder.ts drives them, and knows about widths and control codes.
 *
 * The table is a hash table of 32-bit slots: a phrase's code in the high half, its prefix's code
 * plus one in the low half, and 0 when empty. The phrase's last byte needs no room. It is XORed into
 * the low 8 bits of the slot's index, which probing never changes, so no two phrases with the same
 * prefix can meet in one slot.
 */
import { storeUnaligned } from '@dopql/internal/assembly/unaligned';

const MAX_SLOT_BITS = 18;
/** With fewer, the 64 slots that share their low 8 bits could all be taken. */
const MIN_SLOT_BITS = 14;
const PROBE_STRIDE = 256;
/** Only crafted input gets this far. Its phrase is then left out, which no reader can tell. */
const MAX_PROBES = 64;
const MAX_CODES = 1 << 15;
const NO_PHRASE = -1;
const SAVED_FIELDS = 20;

const SLOTS = memory.data(4 << MAX_SLOT_BITS, 64);
const CODES = memory.data(2 * MAX_CODES, 64);

let slotBits = 0;
let tableSize = 0;
let nextCode = 0;
/** The code and hash of the phrase that has been read but not yet written. */
let phrase = NO_PHRASE;
let phraseHash: u32 = 0;
let codeCount = 0;

let highBitFirst = false;
/** Fewer than 8 bits that are not yet in the output, in the low end of `pendingBits`. */
let pendingBits: u32 = 0;
let pendingCount: u32 = 0;

/** Begins new data, for a table of `size` codes of which at most `phraseCount` will be added. */
export function start(size: i32, phraseCount: i32, packsHighBitFirst: bool): void {
  tableSize = size;
  // A quarter full at most, since each collision costs a mispredicted branch.
  slotBits = min(max(34 - clz(phraseCount), MIN_SLOT_BITS), MAX_SLOT_BITS);
  phrase = NO_PHRASE;
  highBitFirst = packsHighBitFirst;
  pendingBits = pendingCount = 0;
}

/** Forgets all phrases. Call it only at the start or right after a code, when none is in use. */
export function clearTable(firstFreeCode: i32): void {
  memory.fill(SLOTS, 0, 4 << slotBits);
  nextCode = firstFreeCode;
}

/** Writes the writer's state at `target`, and returns its end: five u32s, then each used slot's offset and value. */
export function save(target: usize): usize {
  store<i32>(target, nextCode);
  store<i32>(target, phrase, 4);
  store<u32>(target, phraseHash, 8);
  store<u32>(target, pendingBits, 12);
  store<u32>(target, pendingCount, 16);
  target += SAVED_FIELDS;
  for (let group = 0; group < 4 << slotBits; group += 16) {
    if (ASC_FEATURE_SIMD) {
      if (!v128.any_true(v128.load(group, SLOTS))) continue;
    }
    for (let offset = group; offset < group + 16; offset += 4) {
      const slot = load<u32>(offset, SLOTS);
      store<u32>(target, offset);
      store<u32>(target, slot, 4);
      target += usize(slot !== 0) << 3;
    }
  }
  return target;
}

/** Takes up what `save` wrote, after `start` and `clearTable`. */
export function restore(source: usize, end: usize): void {
  nextCode = load<i32>(source);
  phrase = load<i32>(source, 4);
  phraseHash = load<u32>(source, 8);
  pendingBits = load<u32>(source, 12);
  pendingCount = load<u32>(source, 16);
  for (source += SAVED_FIELDS; source < end; source += 8) {
    store<u32>(load<u32>(source), load<u32>(source, 4), SLOTS);
  }
}

/**
 * Hashes a phrase's bytes, not its prefix's code. The next slot's address then waits for no load,
 * so the processor overlaps the cache misses of a whole phrase.
 */
// @inline
function extendHash(hash: u32, byte: u32): u32 {
  return (hash + byte + 1) * 0x9e3779b1;
}

/** Reads from `at` until `end` or until it has `maxCodes` codes, and returns where it stopped. */
export function parse(at: usize, end: usize, maxCodes: i32): usize {
  let code = phrase;
  let hash = phraseHash;
  if (code === NO_PHRASE) {
    code = load<u8>(at++);
    hash = extendHash(0, code);
  }
  const shift = 32 - slotBits;
  const codesEnd = CODES + (min(maxCodes, MAX_CODES) << 1);
  let codes = CODES;
  while (at < end) {
    const byte = u32(load<u8>(at++));
    const key = u32(code + 1);
    let index = (hash >>> shift) ^ byte;
    let slot = load<u32>(index << 2, SLOTS);
    if ((slot & 0xffff) !== key) {
      for (let left = MAX_PROBES; slot !== 0 && (slot & 0xffff) !== key && left > 0; left--) {
        index = (index + PROBE_STRIDE) & (u32(-1) >>> shift);
        slot = load<u32>(index << 2, SLOTS);
      }
      if ((slot & 0xffff) !== key) {
        if (nextCode < tableSize) {
          if (slot === 0) store<u32>(index << 2, (nextCode << 16) | key, SLOTS);
          nextCode++;
        }
        store<u16>(codes, code);
        codes += 2;
        code = byte;
        hash = extendHash(0, byte);
        if (codes === codesEnd) break;
        continue;
      }
    }
    code = slot >>> 16;
    hash = extendHash(hash, byte);
  }
  phrase = code;
  phraseHash = hash;
  codeCount = i32(codes - CODES) >> 1;
  return at;
}

/** How many codes the last `parse` found. */
export function parsedCount(): i32 {
  return codeCount;
}

/** The code of the phrase that is still open, or -1 if nothing has been read. */
export function openPhrase(): i32 {
  return phrase;
}

/** Writes the codes of the last `parse` at `target`, and returns the end of the whole bytes. */
export function packParsed(target: usize, width: u32): usize {
  const end = CODES + (codeCount << 1);
  for (let at = CODES; at < end; at += 2) target = pack(target, load<u16>(at), width);
  return target;
}

/** Writes `value` in `width` bits, at most 16, and returns the end of the whole bytes. */
// @inline
export function pack(target: usize, value: u32, width: u32): usize {
  const count = pendingCount + width;
  // Storing a whole integer each time spares a branch on how many bytes are complete.
  if (highBitFirst) {
    pendingBits = (pendingBits << width) | value;
    storeUnaligned<u32>(target, bswap<u32>(pendingBits << (32 - count)));
  } else {
    const bits = pendingBits | (value << pendingCount);
    storeUnaligned<u32>(target, bits);
    pendingBits = bits >>> (count & ~7);
  }
  pendingCount = count & 7;
  return target + (count >>> 3);
}

/** How many zero bits would fill the last byte. */
export function bitsToByte(): i32 {
  return -pendingCount & 7;
}
