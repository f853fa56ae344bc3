/**
 * Runs straight code a snippet at a time, and remembers what each snippet did.
 *
 * A *snippet* is the code up to the end of an outermost loop that no other loop follows directly. A
 * generated program is a few hundred snippets over and over, which leave the tape as it is. Running
 * one takes several branches that no predictor can guess, and looking it up takes none. Invariant: a
 * record of the current `epoch` holds what its commands do from its pointer on `KNOWN_TAPE`, which
 * they leave unchanged. So how the code is cut into snippets decides only the speed.
 *
 * Layout, from src/run/straight.ts: | 4096 records | tape | snippet ends, u32 | output | code | zeros |
 * The records are a hash table, keyed by a snippet's commands. A record has 48 bytes:
 *
 *   | commands, 32 | epoch and pointer, i32 | steps, i32 | pointer after, i32 | count, u8 | byte printed |
 */
import {
  keptTape,
  LOOP_END,
  LOOP_START,
  pointer,
  printTo,
  runUpTo,
  setMachine,
  steps,
  TAPE_LENGTH,
} from './straight';

const MAX_SNIPPET = 32;
/** A record is a snippet's commands, padded with zeros, and then these. */
const RECORD = 48;
/** Its pointer, and above that its epoch. */
const CONTEXT = 32;
const STEPS = 36;
const POINTER_AFTER = 40;
const PRINTED_COUNT = 44;
const PRINTED = 45;
const RECORD_BITS = 12;
const RECORD_BYTES = RECORD << RECORD_BITS;

const POINTER_BITS = 14;
const KNOWN_TAPE = memory.data(10_000, 16);
/** The 32 bytes from offset 32 - n are n bytes of ones, then zeros. */
const MASKS = memory.data<i64>([-1, -1, -1, -1, 0, 0, 0, 0], 16);

/** Shifted past a pointer. Fresh memory is of epoch 0, which is never current. */
let epoch = 1 << POINTER_BITS;

/** The pointer after the last call of `run`. */
export function pointerAfter(): i32 {
  return pointer;
}

/** The steps that the last call of `run` took. */
export function stepsTaken(): i32 {
  return steps;
}

/** Where the output of the last call of `run` ends. */
export function printedTo(): usize {
  return printTo;
}

/**
 * Runs `code` as far as `runUpTo` would, and returns how many commands it got past. The `records`
 * start as zeros and are left alone between calls. `ends` needs four bytes a command, and 32 more.
 */
export function run(
  records: usize,
  ends: usize,
  code: usize,
  codeEnd: usize,
  tape: usize,
  output: usize,
  start: i32,
  fuel: i32,
): i32 {
  setMachine(start, 0, output);
  if (!ASC_FEATURE_SIMD) return 0;
  else {
    if (!isKnownTape(tape)) forgetSnippets(records);
    const at = runSnippets(
      records,
      ends,
      listSnippetEnds(code, codeEnd, ends),
      code,
      codeEnd,
      tape,
      fuel,
    );
    memory.copy(KNOWN_TAPE, tape, TAPE_LENGTH);
    return (at - code) as i32;
  }
}

// @inline
function runSnippets(
  records: usize,
  ends: usize,
  endsEnd: usize,
  code: usize,
  codeEnd: usize,
  tape: usize,
  fuel: i32,
): usize {
  let at = code;
  let here = pointer;
  let taken = 0;
  let output = printTo;
  for (; ends < endsEnd; ends += 4) {
    const end = load<usize>(ends);
    const length = (end - at) as i32;
    const masks = MASKS + ((MAX_SNIPPET - length) & (MAX_SNIPPET - 1));
    const low = v128.and(v128.load(at), v128.load(masks));
    const high = v128.and(v128.load(at, 16), v128.load(masks, 16));
    const record = records + slotOf(low, high) * RECORD;
    const context = epoch | here;
    const fits = ((length - 1) as u32) < (MAX_SNIPPET as u32);
    const differences = v128.or(
      v128.xor(low, v128.load(record)),
      v128.xor(high, v128.load(record, 16)),
    );
    const after = taken + load<i32>(record, STEPS);
    if (
      fits &&
      !v128.any_true(differences) &&
      load<i32>(record, CONTEXT) === context &&
      after <= fuel
    ) {
      store<u8>(output, load<u8>(record, PRINTED));
      output += load<u8>(record, PRINTED_COUNT);
      here = load<i32>(record, POINTER_AFTER);
      taken = after;
      at = end;
      continue;
    }

    setMachine(here, taken, output);
    at = runUpTo(at, end, codeEnd, tape, fuel);
    if (!keptTape) forgetSnippets(records);
    else if (fits && at === end && printTo - output <= 1) {
      v128.store(record, low);
      v128.store(record, high, 16);
      store<i32>(record, context, CONTEXT);
      store<i32>(record, steps - taken, STEPS);
      store<i32>(record, pointer, POINTER_AFTER);
      store<u8>(record, printTo - output, PRINTED_COUNT);
      store<u8>(record, load<u8>(output), PRINTED);
    }
    if (at < end) return at;
    here = pointer;
    taken = steps;
    output = printTo;
  }
  setMachine(here, taken, output);
  return at;
}

// @inline
function slotOf(low: v128, high: v128): usize {
  // A command's lowest five bits tell it from the others.
  const both = v128.xor(low, i64x2.shl(high, 3));
  const mixed = i64x2.extract_lane(both, 0) * 0x2545f4914f6cdd1d + i64x2.extract_lane(both, 1);
  return (((mixed ^ (mixed >>> 29)) * 0x9e3779b97f4a7c15) >>> (64 - RECORD_BITS)) as usize;
}

/** Lists the addresses after each `q` that leaves no loop open and has no `p` next, and then `codeEnd`. */
// @inline
function listSnippetEnds(code: usize, codeEnd: usize, ends: usize): usize {
  const opens = i8x16.splat(LOOP_START as i8);
  const closes = i8x16.splat(LOOP_END as i8);
  const zero = i8x16.splat(0);
  let depth = zero;
  for (let at = code; at < codeEnd; at += 16) {
    const commands = v128.load(at);
    const isEnd = i8x16.eq(commands, closes);
    // Prefix sums of +1 for p and -1 for q: within each half, then from the low half to the high.
    let sums = i8x16.sub(isEnd, i8x16.eq(commands, opens));
    sums = i8x16.add(sums, i64x2.shl(sums, 8));
    sums = i8x16.add(sums, i64x2.shl(sums, 16));
    sums = i8x16.add(sums, i64x2.shl(sums, 32));
    sums = i8x16.add(
      sums,
      i8x16.shuffle(zero, sums, 0, 0, 0, 0, 0, 0, 0, 0, 23, 23, 23, 23, 23, 23, 23, 23),
    );
    sums = i8x16.add(sums, depth);
    depth = i8x16.shuffle(
      sums,
      sums,
      15,
      15,
      15,
      15,
      15,
      15,
      15,
      15,
      15,
      15,
      15,
      15,
      15,
      15,
      15,
      15,
    );
    const closesAll = v128.and(isEnd, i8x16.eq(sums, zero));
    let found = i8x16.bitmask(v128.andnot(closesAll, i8x16.eq(v128.load(at, 1), opens)));
    const next = ends + (popcnt(found) << 2);
    // Three at a time, whether they are there or not, so that the branch is nearly always the same.
    do {
      store<u32>(ends, at + 1 + ctz(found), 0);
      found &= found - 1;
      store<u32>(ends, at + 1 + ctz(found), 4);
      found &= found - 1;
      store<u32>(ends, at + 1 + ctz(found), 8);
      found &= found - 1;
      ends += 12;
    } while (found !== 0);
    ends = next;
  }
  store<u32>(ends, codeEnd);
  return ends + 4;
}

// @inline
function isKnownTape(tape: usize): bool {
  let differences = i8x16.splat(0);
  for (let i = 0; i < TAPE_LENGTH; i += 16) {
    differences = v128.or(differences, v128.xor(v128.load(tape + i), v128.load(i, KNOWN_TAPE)));
  }
  return !v128.any_true(differences);
}

function forgetSnippets(records: usize): void {
  epoch += 1 << POINTER_BITS;
  if (epoch !== 0) return;
  memory.fill(records, 0, RECORD_BYTES);
  epoch = 1 << POINTER_BITS;
}
