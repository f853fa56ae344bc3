/**
 * The inverse Burrows-Wheeler transform of a block in memory.
 *
 * Layout: `block` holds the column, and later the walk's pages. `work` is
 *
 *   | links, 4(n + 1), later the text | chain | bases |
 *
 * links.ts and walk.ts describe the parts. See docs/how-it-works.md, "Walking many stretches at once".
 */
import { commonBytes } from '@dopql/sais/assembly/arrays';
import { codesToBytes, findFewBytes } from './alphabet';
import { baseBytes, buildLinks, codeBits, sectionBits } from './links';
import { chainBytes, joinStretches, pageBytes, walkStretches } from './walk';

/** `findFewBytes` reads 16 bytes at a time. */
const MIN_NARROW_LENGTH = 16;

/** The bytes that `invert` needs at `block` for a column of `n`: some 16 kB more. A multiple of 256. */
export function invertBlockBytes(n: i32): usize {
  return pageBytes(n);
}

/** The bytes of work space that `invert` needs for a column of `n`: a little over 4n. */
export function invertWorkBytes(n: i32): usize {
  return chainBytes(n) + baseBytes(n) + ((n + 1) << 2);
}

/**
 * Writes the text in row `index` to the start of `work`, from the last column at `block`, which is
 * destroyed. Needs 0 <= index < n < 2^29, and `work` aligned to 4. Returns false if the column is
 * that of no text. The cycle through `index` then closes early, and is repeated up to n bytes.
 *
 * The column of a text made of c copies is that of one copy with each byte repeated c times, and
 * the LF mapping of a text that is not made of copies is one cycle.
 */
export function invert(block: usize, n: i32, index: i32, work: usize): bool {
  const copies = commonRunLength(block, n);
  const length = n / copies;
  const row = index / copies;
  if (copies > 1)
    for (let i = 1; i < length; i++) store<u8>(block + i, load<u8>(block + i * copies));

  const period = invertCycle(block, length, row, work);
  if (period < length) memory.copy(work, work + length - period, period);
  for (let done = period; done < n; done <<= 1) memory.copy(work + done, work, min(done, n - done));
  return period === length;
}

/** Spells the LF mapping's cycle through `index` so that it ends at `work + n`, and returns its length. */
function invertCycle(block: usize, n: i32, index: i32, work: usize): i32 {
  if (ASC_FEATURE_SIMD) {
    const codes = n >= MIN_NARROW_LENGTH ? findFewBytes(block, n) : 0;
    if (codes > 0) {
      const period = walk<i16>(block, n, codes, index, work);
      codesToBytes(work, n);
      return period;
    }
  }
  return walk<i32>(block, n, 256, index, work);
}

/** The column is spent once it is linked, and makes room for the pages; the links, for the text. */
function walk<Link>(block: usize, n: i32, codes: i32, index: i32, work: usize): i32 {
  const chain = work + ((n + 1) << 2);
  const bases = chain + chainBytes(n);
  buildLinks<Link>(block, n, codes, work, bases);
  walkStretches<Link, u8>(work, bases, codeBits, sectionBits, n, index, block, chain);
  return joinStretches<u8>(index, block, chain, work + n);
}

/** The greatest common divisor of the lengths of the runs. For most columns it is 1 at once. */
function commonRunLength(column: usize, n: i32): i32 {
  let divisor = n;
  for (let at = 0; at < n && divisor > 1;) {
    let run = min(commonBytes(column + at, column + at + 1, n - at) + 1, n - at);
    at += run;
    while (run > 0) {
      const rest = divisor % run;
      divisor = run;
      run = rest;
    }
  }
  return divisor;
}
