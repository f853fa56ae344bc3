/**
 * Follows the LF mapping through every row, which spells the text backwards.
 *
 * One walker would wait for a cache miss at each row. So every `stride`th row is marked as the
 * start of a stretch, which runs up to the next marked row on the way, and many lanes walk a
 * stretch each in lockstep. Where a stretch belongs in the text is known only at the end, so lanes
 * write to pages, a fresh one each round, and the stretches are then copied out in order.
 *
 * Layout: `links` and `bases` are as in links.ts. `pages` holds pages of 256 bytes, each filled from
 * its end with a `Code` for each row: `u8` for a byte, `u16` for a phrase number. Lengths and times
 * count those bytes. See docs/how-it-works.md, "Walking many stretches at once".
 */
import { tick } from '@dopql/internal/assembly/env';
import { gather, get, set } from '@dopql/sais/assembly/arrays';

const LANES = 64;
const PAGE = 256;
const MAX_STRETCHES = 2048;
const MIN_STRIDE = 255;

/** For each lane: the row that it reads next and its link, the stretch that it is on, its latest page. */
const ROWS = memory.data(4 * LANES, 16);
const LANE_LINKS = memory.data(4 * LANES, 16);
const LANE_STRETCHES = memory.data(4 * LANES, 16);
const LANE_PAGES = memory.data(4 * LANES, 16);

/** For each stretch: where its first code went, its length, and the one it runs into. */
const FIRSTS = memory.data(4 * MAX_STRETCHES, 16);
const LENGTHS = memory.data(4 * (MAX_STRETCHES + 1), 16);
const SEQUELS = memory.data(4 * (MAX_STRETCHES + 1), 16);
/** What a lane is on before its first stretch. */
const NO_STRETCH = MAX_STRETCHES;

/** Stretch s starts at row `firstRow + s * stride`. Those from `begun` on are still to be walked. */
let firstRow = 0;
let stride = 0;
let stretchCount = 0;
let begun = 0;
/** The bytes that each lane wrote in earlier rounds. */
let clock = 0;
/** Lanes with no stretch left idle on row n until the round ends. */
let busyLanes = 0;

/** The size of the pages for `n` bytes of codes. Each lane may leave its last one empty. */
// @inline
export function pageBytes(n: i32): usize {
  return ((n + (LANES + 1) * PAGE) & -PAGE) as usize;
}

/** The size of the chain: a table that gives, for each page, the next one of its lane. */
// @inline
export function chainBytes(n: i32): usize {
  return (pageBytes(n) / PAGE) << 2;
}

/** The sign bit of a link, set where a stretch starts. */
// @inline
function startMark<Link>(): i32 {
  return -1 << (8 * (sizeof<Link>() as i32) - 1);
}

/** Walks every stretch, one of which starts at `index`, and writes codes to the pages. */
export function walkStretches<Link, Code>(
  links: usize,
  bases: usize,
  codeBits: i32,
  sectionBits: i32,
  n: i32,
  index: i32,
  pages: usize,
  chain: usize,
): void {
  // Odd, so that lanes on neighbouring stretches do not compete for one cache set.
  stride = max(n / MAX_STRETCHES + 1, MIN_STRIDE) | 1;
  firstRow = index % stride;
  stretchCount = begun = clock = 0;
  for (let row = firstRow; row < n; row += stride, stretchCount++) {
    set<Link>(links, row, get<Link>(links, row) | startMark<Link>());
  }
  busyLanes = min(LANES, stretchCount);
  for (let lane = 0; lane < busyLanes; lane++) {
    // On a marked row, a lane takes a stretch with its first turn.
    set<i32>(ROWS, lane, firstRow);
    set<i32>(LANE_STRETCHES, lane, NO_STRETCH);
  }

  for (let offset = 0; busyLanes > 0; clock += PAGE) {
    const lanes = busyLanes;
    walkRound<Link, Code>(links, bases, codeBits, sectionBits, n, pages + offset);
    tick();
    let kept = 0;
    for (let lane = 0; lane < lanes; lane++, offset += PAGE) {
      if (clock > 0) set<i32>(chain, get<i32>(LANE_PAGES, lane) / PAGE, offset);
      if (get<i32>(ROWS, lane) === n) continue;
      set<i32>(ROWS, kept, get<i32>(ROWS, lane));
      set<i32>(LANE_STRETCHES, kept, get<i32>(LANE_STRETCHES, lane));
      set<i32>(LANE_PAGES, kept++, offset);
    }
  }
}

/**
 * Has each busy lane fill a page from its end, with the pages lying in a row from `pages`. Here a
 * lane goes by its offset in the tables: four times its number.
 */
function walkRound<Link, Code>(
  links: usize,
  bases: usize,
  codeBits: i32,
  sectionBits: i32,
  n: i32,
  pages: usize,
): void {
  const end = (busyLanes << 2) as usize;
  // A constant where the types tell it, which saves a register.
  const shift = sizeof<Link>() === 4 && sizeof<Code>() === 1 ? 8 : codeBits;
  for (let written = 0; written < PAGE && busyLanes > 0; written += sizeof<Code>()) {
    fetchLinks<Link>(links, end);
    const outputs = pages + PAGE - sizeof<Code>() - written;
    for (let lane: usize = 0; lane < end;) {
      if (ASC_FEATURE_SIMD) lane = moveInFours<Code>(lane, end, bases, outputs, shift, sectionBits);
      for (const last = min(end, lane + 16); lane < last; lane += 4) {
        const output = outputs + lane * (PAGE / 4);
        let row = load<i32>(lane, ROWS);
        let link = load<i32>(lane, LANE_LINKS);
        if (link < 0) {
          row = changeStretch(lane, row, n, clock + written, output);
          link = get<Link>(links, row) & ~startMark<Link>();
        }
        const code = link & ((1 << shift) - 1);
        store<Code>(output, code);
        const base = get<i32>(bases, ((row >> sectionBits) << shift) + code);
        store<i32>(lane, base + (link >> shift), ROWS);
      }
    }
  }
}

/** Reads the links in a loop of their own, so short that all its cache misses overlap. */
// @inline
function fetchLinks<Link>(links: usize, end: usize): void {
  let lane: usize = 0;
  for (; lane + 16 <= end; lane += 16) {
    store<i32>(lane, get<Link>(links, load<i32>(lane, ROWS)), LANE_LINKS);
    store<i32>(lane, get<Link>(links, load<i32>(lane, ROWS + 4)), LANE_LINKS + 4);
    store<i32>(lane, get<Link>(links, load<i32>(lane, ROWS + 8)), LANE_LINKS + 8);
    store<i32>(lane, get<Link>(links, load<i32>(lane, ROWS + 12)), LANE_LINKS + 12);
  }
  for (; lane < end; lane += 4)
    store<i32>(lane, get<Link>(links, load<i32>(lane, ROWS)), LANE_LINKS);
}

/** Moves four lanes at a time, up to the first four that meet a mark. Returns where it stopped. */
// @inline
function moveInFours<Code>(
  lane: usize,
  end: usize,
  bases: usize,
  outputs: usize,
  shift: i32,
  sectionBits: i32,
): usize {
  const codeMask = i32x4.splat((1 << shift) - 1);
  const table = i32x4.splat(bases as i32);
  for (; lane + 16 <= end; lane += 16) {
    const links = v128.load(lane, LANE_LINKS);
    if (i32x4.bitmask(links) !== 0) break;
    const codes = v128.and(links, codeMask);
    const output = outputs + lane * (PAGE / 4);
    v128.store_lane<Code>(output, codes, 0);
    v128.store_lane<Code>(output, codes, (4 / sizeof<Code>()) as u8, PAGE);
    v128.store_lane<Code>(output, codes, (8 / sizeof<Code>()) as u8, 2 * PAGE);
    v128.store_lane<Code>(output, codes, (12 / sizeof<Code>()) as u8, 3 * PAGE);
    const sections = i32x4.shl(i32x4.shr_u(v128.load(lane, ROWS), sectionBits), shift);
    const found = gather(i32x4.add(table, i32x4.shl(i32x4.add(sections, codes), 2)));
    v128.store(lane, i32x4.add(found, i32x4.shr_u(links, shift)), ROWS);
  }
  return lane;
}

/** Ends a lane's stretch at the marked `row`, and returns the row where it goes on. */
// @inline
function changeStretch(lane: usize, row: i32, n: i32, time: i32, output: usize): i32 {
  const ended = load<i32>(lane, LANE_STRETCHES) << 2;
  store<i32>(ended, load<i32>(ended, LENGTHS) + time, LENGTHS);
  store<i32>(ended, row / stride, SEQUELS);
  if (begun === stretchCount) {
    busyLanes--;
    return n;
  }
  store<i32>(lane, begun, LANE_STRETCHES);
  store<i32>(begun << 2, -time, LENGTHS);
  store<u32>(begun << 2, output, FIRSTS);
  return firstRow + begun++ * stride;
}

/**
 * Copies the stretches on the cycle through `index` to the bytes before `end`, and returns how many
 * codes that is.
 */
export function joinStretches<Code>(index: i32, pages: usize, chain: usize, end: usize): i32 {
  let output = end;
  let stretch = index / stride;
  do {
    let past = load<i32>(stretch << 2, FIRSTS) - (pages as i32) + (sizeof<Code>() as i32);
    for (let left = load<i32>(stretch << 2, LENGTHS); left > 0;) {
      const page = (past - 1) / PAGE;
      const size = min(left, past - page * PAGE);
      output -= size;
      memory.copy(output, pages + past - size, size);
      left -= size;
      past = load<i32>(chain + (page << 2)) + PAGE;
    }
    stretch = load<i32>(stretch << 2, SEQUELS);
  } while (stretch !== index / stride);
  return ((end - output) / sizeof<Code>()) as i32;
}
