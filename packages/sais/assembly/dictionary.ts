/**
 * Names the LMS substrings by hashing. Real data has few distinct ones, so one scan and a sort of
 * those few replace a sort of them all. Where there prove to be many, it gives up early. SIMD only.
 *
 * Each distinct substring has a record, and its id is the index of that record. An id takes 4
 * bytes. From `sa` to `buckets`:
 *
 *     | hash table of ids | records, growing up | free | an id for each substring, growing down |
 */
import { loadUnaligned, storeUnaligned } from '@dopql/internal/assembly/unaligned';
import { lendScratch } from './keys';
import { CHUNK, findLms, FOUND, lastChunk } from './lms';
import { sortDistinct } from './prefixes';
import { address, get, MARK, sameBytes, set, sizeOf } from './arrays';

/**
 * A record is a key of 16 bytes, then the substring's size in bytes and its address. The key of a
 * longer substring is all ones. So is that of record 0, the text's last substring, which equals no
 * other: its id can stand for an empty slot.
 */
const RECORD = 24;
const SIZE = 16;
const SOURCE = 20;
/** A longer search means input made to collide, which must not cost more than linear time. */
const MAX_PROBES = 48;

/** The 16 bytes from offset 16 - n are n bytes of zeros, then ones. */
const PADDING = memory.data<i64>([0, 0, -1, -1], 16);
const UNSETTLED = memory.data(4 * (CHUNK / 2 + 1), 16);

/** After `nameByHashing` succeeds: the number of LMS substrings. */
export let substringCount = 0;
let recordCount = 0;

/**
 * Writes an id for each LMS substring, in text order, to the slots before `buckets`, and the name
 * of each id, its rank, to the slots from `sa`. Returns the number of names, or 0 on giving up.
 */
export function nameByHashing<T>(text: usize, n: i32, k: i32, sa: usize, buckets: usize): i32 {
  const tableBits = min(31 - clz(n / 5), 20);
  const records = address<i32>(sa, 1 << tableBits);
  memory.fill(sa, 0, records - sa);
  v128.store(records, i8x16.splat(-1));
  recordCount = 1;
  let m = 0;
  for (let from = lastChunk(n); from >= 0; from -= CHUNK) {
    const count = findLms<T>(text, n, from);
    m += count;
    const ids = buckets - (m << 2);
    if (records + (recordCount + count) * RECORD > ids) return 0;
    if (!lookUpChunk<T>(text, count, sa, tableBits, ids)) return 0;
    // New substrings come thickest at first, hence the allowance. Past 2^16, records outgrow the cache.
    const worthwhile = min(n >> 6, 8192) + min(m >> 2, (1 << 16) + (m >> 4));
    if (recordCount > min(worthwhile, 5 << (tableBits - 3))) return 0;
  }
  substringCount = m;
  if (m === 0) return 0;
  return rankRecords<T>(text, n, k, sa, buckets - (m << 2), records, recordCount) ? recordCount : 0;
}

/**
 * Writes the id of each substring in `FOUND`, adding records for new ones. False on giving up.
 * Most are short and stand in the first slot tried: a loop with no branch settles those.
 */
function lookUpChunk<T>(text: usize, count: i32, table: usize, tableBits: i32, ids: usize): bool {
  const records = address<i32>(table, 1 << tableBits);
  const shift = (64 - tableBits) as u64;
  let unsettled: usize = 0;
  for (let i: usize = 0; i < ((count << 2) as usize); i += 4) {
    const position = load<i32>(i, FOUND);
    const size = sizeOf<T>(load<i32>(i, FOUND + 4) - position + 1);
    const key = shortKey(address<T>(text, position), size);
    const id = get<i32>(table, (mix(0, key) >> shift) as i32);
    store<i32>(ids + i, id);
    store<u32>(unsettled, i, UNSETTLED);
    const isFound = i8x16.all_true(i8x16.eq(key, v128.load(records + id * RECORD)));
    unsettled += (i32(!isFound) | i32((size as u32) > 16)) << 2;
  }
  for (let next: usize = 0; next < unsettled; next += 4) {
    const i = load<u32>(next, UNSETTLED);
    const position = load<i32>(i, FOUND);
    const size = sizeOf<T>(load<i32>(i, FOUND + 4) - position + 1);
    const id = findOrAdd(address<T>(text, position), size, table, records, shift);
    if (id < 0) return false;
    store<i32>(ids + i, id);
  }
  return true;
}

/** The id of a substring, or -1 after too many probes. */
// @inline
function findOrAdd(source: usize, size: i32, table: usize, records: usize, shift: u64): i32 {
  if (size <= 0) {
    store<u32>(records, source, SOURCE);
    return 0;
  }
  const isLong = size > 16;
  const key = isLong ? i8x16.splat(-1) : shortKey(source, size);
  let slot = address<i32>(table, ((isLong ? hashLong(source, size) : mix(0, key)) >> shift) as i32);
  for (let probes = 0; probes < MAX_PROBES; probes++) {
    const id = load<i32>(slot);
    if (id === 0) {
      const added = records + recordCount * RECORD;
      v128.store(added, key);
      store<i32>(added, size, SIZE);
      store<u32>(added, source, SOURCE);
      store<i32>(slot, recordCount);
      return recordCount++;
    }
    const record = records + id * RECORD;
    if (!v128.any_true(v128.xor(key, v128.load(record))) && load<i32>(record, SIZE) === size) {
      if (!isLong || sameBytes(source, load<u32>(record, SOURCE), size)) return id;
    }
    slot += 4;
    if (slot === records) slot = table;
  }
  return -1;
}

/** Up to 16 bytes, padded with ones. A substring ends in a fall, so this also tells its size. */
// @inline
function shortKey(source: usize, size: i32): v128 {
  return v128.or(v128.load(source), v128.load((16 - size) & 15, PADDING));
}

// @inline
function mix(hash: u64, bytes: v128): u64 {
  const low = (hash + i64x2.extract_lane(bytes, 0)) * 0x9e3779b97f4a7c15;
  return (rotl<u64>(low, 32) + i64x2.extract_lane(bytes, 1)) * 0x9e3779b97f4a7c15;
}

// @inline
function hashLong(source: usize, size: i32): u64 {
  let hash = size as u64;
  for (let at = size - 16; at > 0; at -= 16)
    hash = rotl<u64>(mix(hash, v128.load(source + at)), 29);
  return mix(hash, v128.load(source));
}

/**
 * Ranks the distinct substrings by sorting a digest: each of them once, after its id and before the
 * largest symbol, since a substring that ends there sorts after one that goes on. Record 0 ends the
 * digest as it ends the text. False if the digest does not fit below `end`.
 */
function rankRecords<T>(
  text: usize,
  n: i32,
  k: i32,
  names: usize,
  end: usize,
  records: usize,
  distinct: i32,
): bool {
  store<i32>(records, (address<T>(text, n) - load<u32>(records, SOURCE)) as i32, SIZE);
  // Only sizes and sources are needed now, and packing them frees most of the records' room.
  const order = address<i32>(names, distinct);
  const digest = address<i32>(order, distinct + 1);
  let needed = digest + 16;
  for (let id = 0; id < distinct; id++) {
    const size = load<i32>(records + id * RECORD, SIZE);
    set<i32>(order, id, load<i32>(records + id * RECORD, SOURCE));
    set<i32>(names, id, size);
    needed += 4 + size + sizeof<T>();
  }
  if (needed > end) return false;

  let length = 0;
  for (let id = distinct - 1; id >= 0; id--) {
    const size = get<i32>(names, id);
    const source = get<i32>(order, id) as usize;
    storeUnaligned<i32>(address<T>(digest, length), id);
    length += 4 >> alignof<T>();
    for (let i = 0; i < size; i += 16)
      v128.store(address<T>(digest, length) + i, v128.load(source + i));
    set<i32>(order, id, length);
    length += size >> alignof<T>();
    if (id > 0) set<T>(digest, length++, k - 1);
  }

  lendScratch(needed, end);
  sortDistinct<T>(digest, length, order, distinct);
  for (let name = 0; name < distinct; name++) {
    const id = loadUnaligned<i32>(address<T>(digest, get<i32>(order, name) & ~MARK) - 4);
    set<i32>(names, id, name);
  }
  return true;
}
