/**
 * The yes-or-no questions of the mixing estimator, and the features that each is judged by: this is
 * its secondary estimation. Every question has weights and cells of its own.
 */
import { buildTables, decide } from './logistic';
import { countOf, depthOf, distinctOf, historyOf, suffixOf, symbolOf } from './nodes';
import { current } from './tree';
import {
  BLENDED_X,
  BLENDED_Y,
  BLENDED_Z,
  WIDE_X,
  WIDE_Y,
  WIDE_Z,
  LONE_X,
  LONE_Y,
  LONE_Z,
  RECENT_X,
  RECENT_Y,
  RECENT_Z,
} from './tuning';

/** Is it the only symbol of this context? */
const LONE = 0;
/** Is it in this context at all? */
const BLENDED = 1;
/** The same, for a context too wide to blend. */
const WIDE = 2;
/** Is it the symbol that this context saw last? */
const RECENT = 3;

const PAIR_BITS = 12;
const WEIGHTS = memory.data(4 * 16 * 16, 16);
/** For each question, five tables of 256 cells and one for hashed pairs of bytes. */
const QUESTION_SIZE = (5 * 256 + (1 << PAIR_BITS)) * 4;
const CELLS = memory.data(4 * QUESTION_SIZE, 16);

/** The last four bytes, the latest lowest. */
let lastBytes: u32 = 0;
/** One bit for each recent byte: whether the first context tried knew it. */
let lastHits: u32 = 0;

export function resetQuestions(): void {
  buildTables();
  memory.fill(CELLS, 0, 4 * QUESTION_SIZE);
  setWeights(LONE, LONE_X, LONE_Y, LONE_Z);
  setWeights(BLENDED, BLENDED_X, BLENDED_Y, BLENDED_Z);
  setWeights(WIDE, WIDE_X, WIDE_Y, WIDE_Z);
  setWeights(RECENT, RECENT_X, RECENT_Y, RECENT_Z);
  lastBytes = lastHits = 0;
}

function setWeights(question: i32, x: i32, y: i32, z: i32): void {
  for (let set = 0; set < 16; set++) {
    store<i32>(weights(question, set), x << 8);
    store<i32>(weights(question, set), y << 8, 4);
    store<i32>(weights(question, set), z << 8, 8);
  }
}

// @inline
export function noteByte(byte: i32, hit: bool): void {
  lastBytes = (lastBytes << 8) | byte;
  lastHits = (lastHits << 1) | u32(hit);
}

// @inline
function weights(question: i32, set: i32): usize {
  return WEIGHTS + (((question << 4) + set) << 4);
}

// @inline
function cell(question: i32, table: i32, index: i32): usize {
  return CELLS + question * QUESTION_SIZE + (((table << 8) + index) << 2);
}

// @inline
function pairCell(question: i32, pair: u32): usize {
  return cell(question, 5, (pair * 0x9e3779b1) >> (32 - PAIR_BITS));
}

/** Sorts a positive number into 16 classes, two to each doubling. */
// @inline
function classOf(value: u32): i32 {
  const zeros = clz(value);
  return min<i32>(((31 - zeros) << 1) | (((value << zeros) >> 30) & 1), 15);
}

// @inline
function depthClass(node: usize): i32 {
  return min(depthOf(node), 15);
}

/** `wider` is the first suffix with other symbols. `fresh` is as for `askRecent`. */
// prettier-ignore
// @inline
export function askLone(
  yes: bool, node: usize, wider: usize, entry: usize, fresh: bool, x: i32, y: i32, z: i32,
): bool {
  const previous = lastBytes & 255;
  const span = min(depthOf(node) - depthOf(wider), 7);
  return decide(
    yes, weights(LONE, depthClass(wider)), x, y, z,
    cell(LONE, 0, (classOf((countOf(entry) >> 3) + 1) << 4) | depthClass(node)),
    cell(LONE, 1, symbolOf(entry)),
    cell(LONE, 2, ((lastHits & 127) << 1) | i32(fresh)),
    cell(LONE, 3, previous),
    cell(LONE, 4, (classOf(distinctOf(wider)) << 3) | span),
    pairCell(LONE, (previous << 8) | symbolOf(entry)),
  );
}

/** `fresh` tells whether the suffix too saw this symbol last. */
// prettier-ignore
// @inline
export function askRecent(
  yes: bool, node: usize, entry: usize, fresh: bool, x: i32, y: i32, z: i32,
): bool {
  const previous = lastBytes & 255;
  return decide(
    yes, weights(RECENT, depthClass(node)), x, y, z,
    cell(RECENT, 0, (classOf(distinctOf(node)) << 4) | depthClass(node)),
    cell(RECENT, 1, historyOf(node)),
    cell(RECENT, 2, ((lastHits & 127) << 1) | i32(fresh)),
    cell(RECENT, 3, symbolOf(entry)),
    cell(RECENT, 4, previous),
    pairCell(RECENT, (previous << 8) | symbolOf(entry)),
  );
}

/** `candidates` is how many of the context's symbols are not excluded. */
// prettier-ignore
// @inline
export function askKnown(
  yes: bool, node: usize, candidates: i32, blended: bool, x: i32, y: i32, z: i32,
): bool {
  const distinct = distinctOf(node);
  const question = select(BLENDED, WIDE, blended);
  const others = distinctOf(suffixOf(node)) - distinct;
  const escapes = min(depthOf(current) - depthOf(node), 3);
  return decide(
    yes, weights(question, depthClass(node)), x, y, z,
    cell(question, 0, (classOf(candidates) << 4) | depthClass(node)),
    cell(question, 1, historyOf(node)),
    cell(question, 2, ((lastHits & 63) << 2) | escapes),
    cell(question, 3, lastBytes & 255),
    cell(question, 4, (classOf(others + 1) << 4) | classOf(distinct)),
    pairCell(question, lastBytes & 0xffff),
  );
}
