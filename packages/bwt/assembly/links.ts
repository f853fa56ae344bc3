/**
 * The LF mapping, which leads from a row to that of the rotation that starts one byte earlier.
 *
 * A row number may need 29 bits, too many to share an i32 with its byte. So rows are cut into
 * sections, and a row's link holds its byte's code and, above that, how often the byte has stood
 * earlier in the section. Adding the base for that section and code gives a row. The sign bit is
 * left free for the walk.
 *
 * Layout: `links` has a `Link` for each row, and `bases` an i32 for each section and code.
 *
 *   link = count << codeBits | code        next row = bases[section << codeBits | code] + count
 *
 * `Link` is `i32`, with each byte as its own code, or `i16` where few bytes are in use: half the
 * memory makes for far fewer cache misses. See docs/how-it-works.md, "The fast reader".
 */
import { address, get, set } from '@dopql/sais/assembly/arrays';
import { FEW } from './alphabet';

/** After `buildLinks`: the width of a code, and the binary logarithm of a section's length. */
export let codeBits = 0;
export let sectionBits = 0;

const STREAMS = 4;
const ROWS_A_CALL = 2048;
/** For each of the sections in hand and each byte, its next link. */
const COUNTERS = memory.data(STREAMS * 1024, 16);

/** The most bytes that the bases for up to `n` rows take: 64 wide sections, or many narrow ones. */
// @inline
export function baseBytes(n: i32): usize {
  return (min(n >> 2, 1 << 16) + (n >> 5) + 1024) & ~3;
}

/**
 * Fills `bases`, and `links` for the `n` bytes of `column` and a row n that leads to itself. `codes`
 * is 256, or the number of bytes in `FEW`.
 */
export function buildLinks<Link>(
  column: usize,
  n: i32,
  codes: i32,
  links: usize,
  bases: usize,
): void {
  codeBits = sizeof<Link>() === 4 ? 8 : codes > 8 ? 4 : 3;
  // Wide sections number 16 to 32 where they can, so that their bases stay in the first cache.
  sectionBits = sizeof<Link>() === 4 ? min(max(27 - clz(n), 12), 23) : 15 - codeBits;
  const length = 1 << sectionBits;
  const sections = (n >> sectionBits) + 1;

  for (let section = 0; section < sections;) {
    const row = section << sectionBits;
    const streams = n - row >= STREAMS * length ? STREAMS : 1;
    for (let stream = 0; stream < streams; stream++) {
      for (let code = 0; code < codes; code++) store<i32>(counterOf<Link>(stream, code), code);
    }
    const end = min(n, row + length);
    for (let at = row; at < end; at += ROWS_A_CALL) {
      const count = min(ROWS_A_CALL, end - at);
      linkRows<Link>(column + at, address<Link>(links, at), count, streams === 1 ? 0 : length);
    }
    for (let stream = 0; stream < streams; stream++, section++) {
      const counts = address<i32>(bases, section << codeBits);
      const shift = codeBits;
      for (let code = 0; code < codes; code++) {
        set<i32>(counts, code, load<u32>(counterOf<Link>(stream, code)) >> shift);
      }
    }
  }
  // One more of the largest byte, after all others, sorts last.
  set<Link>(links, n, load<i32>(counterOf<Link>(0, codes - 1)));
  sumCounts(bases, sections << codeBits, codes, 1 << codeBits);
}

// @inline
function counterOf<Link>(stream: i32, code: i32): usize {
  return address<i32>(COUNTERS, (stream << 8) + (sizeof<Link>() === 4 ? code : get<u8>(FEW, code)));
}

/**
 * A last column is full of runs, where each count waits for the one before. So this links `count`
 * rows in each of four sections at once, which lie `apart`, or in one section if that is 0.
 */
function linkRows<Link>(column: usize, links: usize, count: i32, apart: i32): void {
  const one = sizeof<Link>() === 4 ? 256 : 1 << codeBits;
  const end = column + count;
  if (apart === 0) {
    for (; column < end; column++, links += sizeof<Link>()) linkRow<Link>(column, links, 0, one);
  }
  // Unrolled, this is also too large to be inlined, so a first call soon runs optimised code.
  for (; column < end; column += 2, links += 2 * sizeof<Link>()) {
    linkFourRows<Link>(column, links, apart, one);
    linkFourRows<Link>(column + 1, links + sizeof<Link>(), apart, one);
  }
}

// @inline
function linkFourRows<Link>(byte: usize, link: usize, apart: i32, one: i32): void {
  linkRow<Link>(byte, link, 0, one);
  linkRow<Link>(byte + apart, address<Link>(link, apart), 1, one);
  linkRow<Link>(byte + 2 * apart, address<Link>(link, 2 * apart), 2, one);
  linkRow<Link>(byte + 3 * apart, address<Link>(link, 3 * apart), 3, one);
}

// @inline
function linkRow<Link>(byte: usize, link: usize, stream: i32, one: i32): void {
  const counter = address<i32>(COUNTERS + (stream << 10), load<u8>(byte));
  const value = load<i32>(counter);
  store<Link>(link, value);
  store<i32>(counter, value + one);
}

/** Turns counts into bases: the first column has the codes in order, and each one's rows in order. */
// @inline
function sumCounts(bases: usize, size: i32, codes: i32, stride: i32): void {
  let base = 0;
  for (let code = 0; code < codes; code++) {
    for (let at = code; at < size; at += stride) {
      const count = get<i32>(bases, at);
      set<i32>(bases, at, base);
      base += count;
    }
  }
}
