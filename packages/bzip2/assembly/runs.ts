/**
 * bzip2's first stage: four equal bytes are followed by a count of further copies.
 *
 * Both directions read and write up to `RUN_SLACK` bytes past their ends.
 */
import { commonBytes } from '@dopql/sais/assembly/arrays';

export const RUN_SLACK = 512;

/** Readers take counts up to 255, but bzip2 itself writes no run longer than this. */
const MAX_RUN = 255;
const STRIDE = 16;

/** Where the last call stopped, in its input and in its output. */
export let runsRead: usize = 0;
export let runsWritten: usize = 0;

/** The output of `shortenRuns` ends in `openLength` copies of `openByte`, which may go on. */
let openByte = 0;
let openLength = 0;

/** The open run as one number, which is 0 for none. */
export function openRun(): i32 {
  return (openLength << 8) | openByte;
}

export function setOpenRun(run: i32): void {
  openLength = run >> 8;
  openByte = run & 0xff;
}

/**
 * Shortens the runs from `from` up to `end`, and stops early at a byte that does not fit below
 * `limit`. The output is whole after each byte, so it cannot depend on how the input is cut up.
 */
export function shortenRuns(from: usize, end: usize, to: usize, limit: usize): void {
  let byte = openByte;
  let length = openLength;
  while (from < end) {
    if (length > 0 && length < MAX_RUN && (load<u8>(from) as i32) === byte) {
      if (length >= 4) {
        const most = min((end - from) as i32, MAX_RUN - length);
        const more = min(commonBytes(from, from + 1, most) + 1, most);
        from += more;
        length += more;
        store<u8>(to - 1, length - 4);
        continue;
      }
    } else {
      length = 0;
      let plain = STRIDE;
      while (plain === STRIDE && from + STRIDE + 4 <= end && to + STRIDE + 5 <= limit) {
        plain = copyUpToRun(from, to);
        from += plain;
        to += plain;
      }
      byte = load<u8>(from);
      if (plain < STRIDE) {
        for (; length < 3; length++, from++) store<u8>(to++, byte);
      }
    }
    const size = length === 3 ? 2 : 1;
    if (to + size > limit) break;
    store<u8>(to, byte);
    store<u8>(to, 0, 1);
    to += size;
    from++;
    length++;
  }
  openByte = byte;
  openLength = length;
  runsRead = from;
  runsWritten = to;
}

/**
 * Expands the runs from `from` up to `end`, and stops early once the output has reached `limit`.
 * `runsRead` passes `end` if the last count is missing.
 */
export function expandRuns(from: usize, end: usize, to: usize, limit: usize): void {
  while (from < end && to < limit) {
    const plain = copyUpToRun(from, to);
    if (plain === STRIDE || from + plain + 4 > end) {
      const size = min<usize>(STRIDE, end - from);
      from += size;
      to += size;
      continue;
    }
    from += plain;
    to += plain;
    const length = 4 + (load<u8>(from, 4) as i32);
    if (ASC_FEATURE_SIMD) {
      const copies = v128.load8_splat(from);
      for (let i = 0; i < length; i += 32) {
        v128.store(to + i, copies);
        v128.store(to + i, copies, 16);
      }
    } else {
      memory.fill(to, load<u8>(from), length);
    }
    from += 5;
    to += length;
  }
  runsRead = from;
  runsWritten = to;
}

/** Copies `STRIDE` bytes, and returns how many of them come before the first four equal ones. */
// @inline
function copyUpToRun(from: usize, to: usize): i32 {
  if (ASC_FEATURE_SIMD) {
    const bytes = v128.load(from);
    v128.store(to, bytes);
    const pairs = v128.and(
      i8x16.eq(bytes, v128.load(from, 1)),
      i8x16.eq(bytes, v128.load(from, 2)),
    );
    const starts = i8x16.bitmask(v128.and(pairs, i8x16.eq(bytes, v128.load(from, 3))));
    // A branch, so that the next load need not wait for this answer.
    if (starts === 0) return STRIDE;
    return ctz(starts);
  } else {
    let plain = STRIDE;
    for (let i = STRIDE - 1; i >= 0; i--) {
      const byte = load<u8>(from + i);
      store<u8>(to + i, byte);
      if (
        byte === load<u8>(from + i, 3) &&
        byte === load<u8>(from + i, 2) &&
        byte === load<u8>(from + i, 1)
      )
        plain = i;
    }
    return plain;
  }
}
