/**
 * Follows the steps through every row, which spells the text backwards.
 *
 * One walker would wait for a cache miss at each step, so many lanes walk in lockstep. The survey
 * starts them at marked rows, and each stops at the next mark. It cuts their ways into legs of at
 * most `ROUND` steps, and links each to the leg after it in the text. A leg keeps the numbers of its
 * phrases while there is room, which goes by the mixed rows. The others are walked again when their
 * turn comes, side by side, so a long text with few runs takes no memory for its length.
 */
import { BLOCK_BITS, BLOCK_ROWS, mixedCount, ROW_SHIFT } from './column';
import { PHRASE, spellPhrases } from './phrases';
import { directory, kindOf, lineOf, MARKED, MIXED, stepFrom } from './steps';

const LANES = 64;
const ROUND = 256;
const MAX_MARKS = 1024;
/** Fewer marks leave lanes idle at the end, and more make more legs. */
const BLOCKS_A_MARK = 16;

/** The fields of a leg. The first legs are those that start at the marks, in the order of their rows. */
const LEG = 24;
const LEG_ROW = 0;
const LEG_NEXT = 8;
/** Where its phrases start, or 0 if it has not kept them. */
const LEG_PHRASES = 12;
const LEG_STEPS = 16;
const LEG_LENGTH = 20;

/** The fields of a lane, at its offset. */
const LANE: usize = 32;
const ALL_LANES = (LANES as usize) * LANE;
const ROW = memory.data(2048, 64);
/** These two are copied from the directory as one. */
const LINE = ROW + 8;
const STEPS = ROW + 12;
const LENGTH = ROW + 16;
const CURRENT_LEG = ROW + 20;
/** The turn at which it took its leg. */
const FIRST_TURN = ROW + 24;
const FETCHED = ROW + 28;

/** A round's phrases: a page for each lane, which it fills from the end. */
const PAGE = 2 * ROUND;
const PAGES: usize = LANES * PAGE;
const SCRATCH_PAGES = memory.data(32_768, 64);
/** A mixed row takes a step, and real messages have a fourth as many again in runs. */
const KEPT_BYTES_A_BLOCK = 3 * BLOCK_ROWS;
const MAX_KEPT_BLOCKS = 1 << 19;

let legs: usize = 0;
let legsEnd: usize = 0;
let marksEnd: usize = 0;
let nextMark: usize = 0;
let lanesEnd: usize = 0;
/** The pages of the round in hand, and the room for those of later ones. */
let pages: usize = 0;
let kept: usize = 0;
let keptEnd: usize = 0;
/** In the round in hand: the bytes of the legs that have ended, and the lanes that have a leg. */
let passed = 0;
let busyLanes = 0;

/** A lane ends a leg at a mark, or after a whole round, which passes as many rows as a block has. */
// @inline
function legBytes(blocks: i32): usize {
  return ((blocks + min(blocks / BLOCKS_A_MARK, MAX_MARKS) + LANES + 1) as usize) * LEG;
}

/** The room that the survey needs. */
// @inline
export function surveyBytes(blocks: i32): usize {
  return legBytes(blocks) + min(mixedCount, MAX_KEPT_BLOCKS) * KEPT_BYTES_A_BLOCK + PAGES;
}

/** The room that `spellPiece` needs. */
// @inline
export function pieceBytes(): usize {
  return LANES * ROUND * (PHRASE + 1);
}

/** Marks the first rows of evenly spaced mixed blocks, row 0 among them, and lays legs from `start`. */
export function startSurvey(start: usize, blocks: i32): void {
  const spacing = (mixedCount - 1) / min(blocks / BLOCKS_A_MARK + 1, MAX_MARKS) + 1;
  legs = legsEnd = nextMark = start;
  kept = start + legBytes(blocks);
  keptEnd = start + surveyBytes(blocks);
  for (let block = 0, wait = 0; block < blocks; block++) {
    if (load<usize>(kindOf(block)) !== MIXED || wait-- > 0) continue;
    wait = spacing - 1;
    store<usize>(kindOf(block), MARKED);
    store<i64>(legsEnd, (block as i64) << BLOCK_BITS, LEG_ROW);
    legsEnd += LEG;
  }
  marksEnd = legsEnd;
  for (lanesEnd = 0; lanesEnd < ALL_LANES && nextMark < marksEnd; lanesEnd += LANE) {
    takeLeg(lanesEnd, nextMark, 0);
    nextMark += LEG;
  }
}

/** Walks one round, and returns how many bytes it passed. Returns 0 once the survey is done. */
export function surveyRound(): i32 {
  const size = (lanesEnd / LANE) * PAGE;
  pages = kept + size <= keptEnd ? kept : SCRATCH_PAGES;
  if (pages === kept) kept += size;
  passed = 0;
  busyLanes = (lanesEnd / LANE) as i32;
  for (let turn = 0; turn < ROUND && busyLanes > 0; turn++) takeTurn(lanesEnd, turn, true);

  // Lanes that found no more marks walked on for nothing, and now leave.
  const end = lanesEnd;
  lanesEnd = 0;
  for (let lane: usize = 0; lane < end; lane += LANE) {
    let leg = load<usize>(lane, CURRENT_LEG);
    if (leg === 0) continue;
    if (load<i32>(lane, FIRST_TURN) < ROUND) {
      store<i64>(legsEnd, load<i64>(lane, ROW), LEG_ROW);
      endLeg(lane, legsEnd, ROUND);
      leg = legsEnd;
      legsEnd += LEG;
    }
    takeLeg(lanesEnd, leg, 0);
    lanesEnd += LANE;
  }
  return passed;
}

/** The leg that starts the text. It ends, walking backwards, with the sentinel. */
export function firstLeg(): usize {
  return load<u32>(legs, LEG_NEXT);
}

/** The length of the cycle through row 0, once the survey is done. */
export function cycleLength(): f64 {
  let length: i64 = 0;
  for (let leg = firstLeg(); leg !== 0; leg = legAfter(leg)) length += load<i32>(leg, LEG_LENGTH);
  return length as f64;
}

// @inline
function legAfter(leg: usize): usize {
  return leg === legs ? 0 : load<u32>(leg, LEG_NEXT);
}

let pieceEnd: usize = 0;

/** Where the text of the last `spellPiece` ends. */
export function spelledTo(): usize {
  return pieceEnd;
}

/** Spells some legs from `first` on, to `piece`. Returns the next leg, or 0 at the text's end. */
export function spellPiece(first: usize, piece: usize): usize {
  let end: usize = 0;
  let last = first;
  for (let count = 0; count < LANES && last !== 0; count++, last = legAfter(last)) {
    if (load<u32>(last, LEG_PHRASES) !== 0) continue;
    takeLeg(end, last, 0);
    end += LANE;
  }
  pages = SCRATCH_PAGES;
  for (let turn = 0; turn < ROUND && end > 0; turn++) takeTurn(end, turn, false);

  pieceEnd = piece;
  for (let leg = first, pageEnd = pages; leg !== last; leg = legAfter(leg)) {
    const size = load<u32>(leg, LEG_STEPS) << 1;
    let phrases = load<usize>(leg, LEG_PHRASES);
    if (phrases === 0) phrases = (pageEnd += PAGE) - size;
    pieceEnd = spellPhrases(phrases, phrases + size, pieceEnd);
  }
  return last;
}

/** Has each lane before `end` take a step. */
// @inline
function takeTurn(end: usize, turn: i32, heedsMarks: bool): void {
  const entries = directory;
  // These two loops are so short that their cache misses overlap. The second waits for the first.
  for (let lane: usize = 0; lane < end; lane += LANE) {
    const entry = entries + (((load<i64>(lane, ROW) >> BLOCK_BITS) as usize) << 3);
    store<i64>(lane, load<i64>(entry), LINE);
  }
  for (let lane: usize = 0; lane < end; lane += LANE) {
    const line = lineOf(load<i64>(lane, ROW), load<usize>(lane, LINE));
    store<usize>(lane, line, LINE);
    store<i32>(lane, load<i32>(line) + load<i32>(load<usize>(lane, STEPS)), FETCHED);
  }
  let place = pages + PAGE - 2 - (turn << 1);
  for (let lane: usize = 0; lane < end; lane += LANE, place += PAGE) {
    const step = stepFrom(load<i64>(lane, ROW), load<u32>(lane, LINE), load<u32>(lane, STEPS));
    const row = step >> ROW_SHIFT;
    store<i64>(lane, row, ROW);
    store<u16>(place, (step as u32) >> 8);
    if (!heedsMarks) continue;
    store<i32>(lane, load<i32>(lane, LENGTH) + ((step as i32) & 0xff), LENGTH);
    if (
      (row & (BLOCK_ROWS - 1)) === 0 &&
      load<usize>(kindOf((row >> BLOCK_BITS) as i32)) === MARKED
    ) {
      reachMark(lane, row, turn + 1);
    }
  }
}

function takeLeg(lane: usize, leg: usize, turn: i32): void {
  store<i64>(lane, load<i64>(leg, LEG_ROW), ROW);
  store<u32>(lane, leg, CURRENT_LEG);
  store<i32>(lane, 0, LENGTH);
  store<i32>(lane, turn, FIRST_TURN);
}

/** Ends a lane's leg, after so many `turns` of the round, where the `earlier` leg of the text starts. */
function endLeg(lane: usize, earlier: usize, turns: i32): void {
  const leg = load<u32>(lane, CURRENT_LEG);
  const phrases = pages + (lane / LANE + 1) * PAGE - (turns << 1);
  store<usize>(leg, select<usize>(0, phrases, pages === SCRATCH_PAGES), LEG_PHRASES);
  store<i32>(leg, turns - load<i32>(lane, FIRST_TURN), LEG_STEPS);
  store<i32>(leg, load<i32>(lane, LENGTH), LEG_LENGTH);
  store<u32>(earlier, leg, LEG_NEXT);
  passed += load<i32>(lane, LENGTH);
}

/** Sends a lane on to a new mark, if one is left. */
function reachMark(lane: usize, row: i64, turns: i32): void {
  if (load<u32>(lane, CURRENT_LEG) === 0) return;
  let low = 0;
  for (let high = ((marksEnd - legs) as i32) / LEG - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (load<i64>(legs + middle * LEG, LEG_ROW) < row) low = middle + 1;
    else high = middle;
  }
  endLeg(lane, legs + low * LEG, turns);
  if (nextMark < marksEnd) {
    takeLeg(lane, nextMark, turns);
    nextMark += LEG;
  } else {
    store<u32>(lane, 0, CURRENT_LEG);
    busyLanes--;
  }
}
