/** Reads what stands between a block's magic and its symbols. */
import { moveRankToFront } from '@dopql/mtf/assembly/list';
import { peekBits, position, readBits, seekBits, top } from './bits';
import { buildTable, tableAddress } from './decoding-tables';
import { MAX_CODE_LENGTH, MAX_SYMBOLS, MAX_TABLES, MIN_TABLES } from './format';
import { Status } from './status';

/** The bytes in use, rising: the list that move-to-front starts from. */
export const BYTE_LIST = memory.data(256, 16);
/** The table of each group. The count has 15 bits, and may be more than the block needs. */
export const SELECTORS = memory.data(1 << 15);

const TABLE_LIST = memory.data(16, 16);
const LENGTHS = memory.data(MAX_SYMBOLS);

export let storedCrc: u32 = 0;
export let isRandomised = false;
/** The row of the sorted rotations that holds the text. */
export let origin = 0;
export let selectorCount = 0;

/** Reads the header and builds its tables. May read some 50 bytes past the bit `limit`. */
export function readHeader(limit: u32): Status {
  storedCrc = readBits(16) << 16;
  storedCrc |= readBits(16);
  isRandomised = readBits(1) !== 0;
  origin = readBits(24);
  const byteCount = readByteList();
  if (byteCount === 0) return Status.NoBytes;
  const tableCount = readBits(3) as i32;
  if (tableCount < MIN_TABLES || tableCount > MAX_TABLES) return Status.BadTableCount;
  if (!readSelectors(tableCount, limit)) return Status.BadSelector;
  for (let table = 0; table < tableCount; table++) {
    if (!readLengths(byteCount + 2, limit)) return Status.BadCodeLength;
    buildTable(tableAddress(table), LENGTHS, byteCount + 2);
  }
  return Status.Done;
}

/** A bit for each row of 16 bytes, then 16 bits for each row that is in use. */
function readByteList(): i32 {
  let count = 0;
  const rows = readBits(16);
  for (let row = 0; row < 16; row++) {
    if ((rows & (0x8000 >> row)) === 0) continue;
    const used = readBits(16);
    for (let column = 0; column < 16; column++) {
      store<u8>(BYTE_LIST + count, 16 * row + column);
      count += (used >> (15 - column)) & 1;
    }
  }
  return count;
}

/** Each selector is a move-to-front rank, in unary. */
function readSelectors(tableCount: u32, limit: u32): bool {
  selectorCount = readBits(15);
  for (let table = 0; table < MAX_TABLES; table++) store<u8>(TABLE_LIST + table, table);
  for (let group = 0; group < selectorCount; group++) {
    const rank = min(clz(~peekBits(top, position)), tableCount);
    seekBits(position + rank + 1);
    if (rank === tableCount || position > limit) return false;
    store<u8>(SELECTORS + group, moveRankToFront(TABLE_LIST, rank));
  }
  return true;
}

/** Each length is the one before, changed by deltas: 10 is up, 11 is down, and 0 ends them. */
function readLengths(symbolCount: i32, limit: u32): bool {
  let length = readBits(5) as i32;
  for (let symbol = 0; symbol < symbolCount;) {
    if (length < 1 || length > MAX_CODE_LENGTH || position > limit) return false;
    const delta = (peekBits(top, position) >> 30) as i32;
    const isDelta = delta >> 1;
    store<u8>(LENGTHS + symbol, length);
    length += (5 - 2 * delta) & -isDelta;
    symbol += 1 - isDelta;
    seekBits(position + 1 + isDelta);
  }
  return true;
}
