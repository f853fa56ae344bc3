/**
 * Runs straight code: every command but `p` and `q`, loops that are skipped, and the loops `plq`,
 * `prq` and `pdq`. In a generated program, the lengths of runs and scans are as unpredictable as
 * the message. Measuring them with SIMD replaces a mispredicted branch for each by a few instructions.
 *
 * Layout: a byte for each command, with zeros after the last; a byte for each cell; and output bytes.
 */

export const TAPE_LENGTH = 10_000;
/** Runs and scans are measured this many bytes at a time. */
const SPAN = 32;

const DECREMENT = 0x64; // d
const INCREMENT = 0x69; // i
const LEFT = 0x6c; // l
const OUTPUT = 0x6f; // o
export const LOOP_START = 0x70; // p
export const LOOP_END = 0x71; // q
const RIGHT = 0x72; // r
// Three commands, read as one little-endian number.
const SCAN_LEFT = 0x716c70; // plq
const SCAN_RIGHT = 0x717270; // prq
const CLEAR = 0x716470; // pdq

/** The machine between two calls of `runUpTo`. */
export let pointer = 0;
export let steps = 0;
export let printTo: usize = 0;
/** Whether the last call left every cell as it found it. It may be wrong only by saying no. */
export let keptTape = true;

export function setMachine(newPointer: i32, newSteps: i32, newPrintTo: usize): void {
  pointer = newPointer;
  steps = newSteps;
  printTo = newPrintTo;
}

/** One bit for each of the `SPAN` bytes at `address`, set where it equals `bytes`. */
// @inline
function matches(address: usize, bytes: v128): i32 {
  const low = i8x16.bitmask(i8x16.eq(v128.load(address), bytes));
  return low | (i8x16.bitmask(i8x16.eq(v128.load(address, 16), bytes)) << 16);
}

/** How often the command at `at` repeats, up to `SPAN`. */
// @inline
function runLength(at: usize): i32 {
  return ctz(~matches(at, v128.load8_splat(at)));
}

/** Whether `SPAN` cells can be read, or moved over, to either side without wrapping. */
// @inline
function isInside(cell: i32): bool {
  return <u32>(cell - SPAN) < <u32>(TAPE_LENGTH - 2 * SPAN);
}

/** The distance to the nearest zero cell on one side, or `SPAN` if it is no nearer. */
// @inline
function distanceToZero(cell: usize, rightwards: bool): i32 {
  const zeros = matches(select(cell, cell - (SPAN - 1), rightwards), i8x16.splat(0));
  return select(ctz(zeros), clz(zeros), rightwards);
}

/** The length of the loop at `start`, or 0 if it does not end before the code does. */
// @inline
function loopLength(start: usize, codeEnd: usize): i32 {
  for (let at = start, depth = 0; at < codeEnd; at += SPAN) {
    const starts = matches(at, i8x16.splat(<i8>LOOP_START));
    for (let ends = matches(at, i8x16.splat(<i8>LOOP_END)); ends !== 0; ends &= ends - 1) {
      const startsBefore = popcnt(starts & (ends ^ (ends - 1)));
      if (--depth + startsBefore === 0) return <i32>(at - start) + ctz(ends) + 1;
    }
    depth += popcnt(starts);
  }
  return 0;
}

/**
 * Runs `code` until it is at or past `stop`, or meets the zero bytes at `codeEnd`, another kind of loop,
 * an edge of the tape, or a loop that would end after more than `fuel` steps in all. Returns where. SIMD only.
 */
export function runUpTo(code: usize, stop: usize, codeEnd: usize, tape: usize, fuel: i32): usize {
  let at = code;
  let here = pointer;
  let output = printTo;
  // Each command passed counts as a step. This corrects that for loops.
  let extraSteps = steps;
  // The one cell that was last written, and its value before that.
  let written = tape;
  let before = <i32>load<u8>(tape);
  let othersKept = true;
  // One turn takes a whole word of a generated program: walk out, print, scan home.
  while (at < stop && isInside(here)) {
    const first = <i32>load<u8>(at);
    if ((<i32>(first === LEFT)) | (<i32>(first === RIGHT))) {
      const length = runLength(at);
      at += length;
      here += select(length, -length, first === RIGHT);
      if (length === SPAN || !isInside(here)) continue;
    }
    const cell = tape + here;
    if (load<u8>(at) === OUTPUT) {
      store<u8>(output++, load<u8>(cell));
      at++;
    }

    const triple = load<i32>(at) & 0xffffff;
    if ((<i32>(triple === SCAN_LEFT)) | (<i32>(triple === SCAN_RIGHT))) {
      const rightwards = triple === SCAN_RIGHT;
      let found = distanceToZero(cell, rightwards);
      let turns = found;
      let to = here + select(found, -found, rightwards);
      while (found === SPAN && isInside(to)) {
        found = distanceToZero(tape + to, rightwards);
        turns += found;
        to += select(found, -found, rightwards);
      }
      if (found === SPAN || <i32>(at - code) + extraSteps + 1 + 2 * turns > fuel) break;
      here = to;
      extraSteps += 2 * turns - 2;
      at += 3;
      continue;
    }

    const command = triple & 0xff;
    const value = <i32>load<u8>(cell);
    if (cell !== written && (command === INCREMENT || command === DECREMENT || triple === CLEAR)) {
      othersKept = othersKept && <i32>load<u8>(written) === before;
      written = cell;
      before = value;
    }
    if (command === INCREMENT || command === DECREMENT) {
      const length = runLength(at);
      const sum = value + select(length, -length, command === INCREMENT);
      store<u8>(cell, max(0, min(sum, 255)));
      at += length;
    } else if (command === LOOP_START && value === 0) {
      const length = loopLength(at, codeEnd);
      if (length === 0) break;
      extraSteps += 1 - length;
      at += length;
    } else if (triple === CLEAR) {
      if (<i32>(at - code) + extraSteps + 1 + 2 * value > fuel) break;
      store<u8>(cell, 0);
      extraSteps += 2 * value - 2;
      at += 3;
    } else if (command !== LEFT && command !== RIGHT && command !== OUTPUT) {
      break;
    }
  }
  setMachine(here, <i32>(at - code) + extraSteps, output);
  keptTape = othersKept && <i32>load<u8>(written) === before;
  return at;
}
