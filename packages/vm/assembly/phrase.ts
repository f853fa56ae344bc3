/**
 * Interprets one phrase for phrases.kernel.ts. It works on a draft of the tape, so that a phrase which
 * it cannot finish leaves no trace, and the other tiers can start there.
 *
 * Layout: the tape and the draft have a byte for each cell. Between phrases they are equal.
 */

const TAPE_LENGTH = 10_000;
const MAX_CELL = 255;
const DECREMENT = 0x64;
const INCREMENT = 0x69;
const LEFT = 0x6c;
const OUTPUT = 0x6f;
const LOOP_START = 0x70;
const LOOP_END = 0x71;
const RIGHT = 0x72;
const MAX_NESTING = 64;

export const TAPE = memory.data(TAPE_LENGTH, 16);
const DRAFT = memory.data(TAPE_LENGTH, 16);
/** Where the body of each running loop starts. */
const BODIES = memory.data(4 * MAX_NESTING, 4);

/** What the last phrase left. */
export let pointerAfter = 0;
export let skipDepthAfter = 0;
export let printedEnd: usize = 0;
/** About how long it took, in commands. */
export let work = 0;
/** The cells that it may have changed. */
let lowest = 0;
let highest = 0;

export function clearTape(): void {
  memory.fill(TAPE, 0, TAPE_LENGTH);
  discardDraft();
}

/** The NUL that ended the text is among the phrases' bytes, but in no phrase. */
export function hasOnlyCommands(at: usize, end: usize): bool {
  while (at < end) {
    const byte = load<u8>(at) as i32;
    at += countRepeats(byte, at, end);
    if (byte === INCREMENT || byte === LEFT || (byte >= OUTPUT && byte <= RIGHT)) continue;
    if (byte !== DECREMENT && byte !== 0) return false;
  }
  return true;
}

/**
 * Runs the commands from `at` to `end`, within `skipDepth` skipped loops, and returns the steps. Returns -1
 * if it takes more than `maxWork`, prints past `outputEnd`, or has a running loop across its edge.
 */
export function interpret(
  at: usize,
  end: usize,
  pointer: i32,
  skipDepth: i32,
  maxWork: i32,
  output: usize,
  outputEnd: usize,
): i32 {
  let steps = 0;
  let depth = 0;
  lowest = TAPE_LENGTH;
  highest = -1;
  // Skipping takes no steps, but it takes time, and a loop can skip the same commands again and again.
  let skipped = 0;
  while (at < end) {
    if (steps + skipped > maxWork) return -1;
    const command = load<u8>(at++) as i32;
    const cell = load<u8>(pointer, DRAFT) as i32;
    if (skipDepth > 0) {
      skipDepth += i32(command === LOOP_START) - i32(command === LOOP_END);
      skipped++;
      continue;
    }
    let count = 1;
    if (command === OUTPUT) {
      if (output === outputEnd) return -1;
      store<u8>(output++, cell);
    } else if (command === LOOP_END) {
      if (depth === 0) return -1;
      if (cell === 0) depth--;
      else at = load<usize>((depth - 1) << 2, BODIES);
    } else if (command !== LOOP_START) {
      count += countRepeats(command, at, end);
      at += count - 1;
      if (command === RIGHT) pointer = (pointer + count) % TAPE_LENGTH;
      else if (command === LEFT)
        pointer = (pointer + TAPE_LENGTH - (count % TAPE_LENGTH)) % TAPE_LENGTH;
      else
        write(pointer, command === INCREMENT ? min(cell + count, MAX_CELL) : max(cell - count, 0));
    } else if (cell === 0) {
      skipDepth = 1;
    } else if (at + 1 < end && load<u8>(at) === DECREMENT && load<u8>(at, 1) === LOOP_END) {
      write(pointer, 0);
      count += 2 * cell;
      at += 2;
    } else {
      if (depth === MAX_NESTING) return -1;
      store<usize>(depth++ << 2, at, BODIES);
    }
    steps += count;
  }
  pointerAfter = pointer;
  skipDepthAfter = skipDepth;
  printedEnd = output;
  work = steps + skipped + max(highest - lowest, 0);
  return depth === 0 ? steps : -1;
}

/** How many commands from `at` on equal `command`. It may read 16 bytes past `end`. */
// @inline
function countRepeats(command: i32, at: usize, end: usize): i32 {
  let next = at;
  if (ASC_FEATURE_SIMD) {
    for (let same = 16; same === 16 && next < end; next += same) {
      same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(next), i8x16.splat(command as i8))));
    }
  } else {
    while (next < end && load<u8>(next) === command) next++;
  }
  return (min(next, end) - at) as i32;
}

// @inline
function write(pointer: i32, value: i32): void {
  store<u8>(pointer, value, DRAFT);
  lowest = min(lowest, pointer);
  highest = max(highest, pointer);
}

export function discardDraft(): void {
  memory.copy(DRAFT, TAPE, TAPE_LENGTH);
}

/** Makes the draft the tape, and returns whether that changed it. */
export function commitDraft(): bool {
  let changes = 0;
  for (let cell = lowest; cell <= highest; cell++) {
    changes |= load<u8>(cell, TAPE) ^ load<u8>(cell, DRAFT);
    store<u8>(cell, load<u8>(cell, DRAFT), TAPE);
  }
  return changes !== 0;
}
