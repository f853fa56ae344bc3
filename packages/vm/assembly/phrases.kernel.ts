/**
 * Runs phrases by looking up what each did before; see ../src/run/phrases.ts and
 * docs/how-it-works.md, "Running phrases by number".
 *
 * Layout: each context has a table, and is identified by its address. A table is a header and then a
 * record for each phrase, all of 4 × i32. The bytes that phrases print lie between the tables.
 *
 *   header  | pointer      | skipped loops        | the table before |
 *   record  | next context | steps, -1 if unknown | bytes printed    | the byte, or the address of several |
 */
import {
  clearTape,
  commitDraft,
  discardDraft,
  hasOnlyCommands,
  interpret,
  pointerAfter,
  printedEnd,
  skipDepthAfter,
  TAPE,
  work,
} from './phrase';

const RECORD: usize = 16;
const POINTER = 0;
const SKIP_DEPTH = 4;
const PREVIOUS = 8;
const NEXT = 0;
const STEPS = 4;
const PRINTED_COUNT = 8;
const PRINTED = 12;

/** What learning a phrase costs beside its commands. */
const WORK_A_PHRASE = 16;
/** Clearing this much of a table takes as long as a command. */
const BYTES_A_WORK = 32;
/** The most work in one call, which takes some milliseconds. */
const MAX_CREDIT = 1 << 21;

/** Where the last call stopped: the pointer, the skipped loops, the fuel left and the end of the output. */
const STOP = memory.data(16, 4);
/** The record of a phrase that changed the tape, which holds only once. */
const ONE_OFF = memory.data(16, 4);

let starts: usize = 0;
let ends: usize = 0;
let texts: usize = 0;
let tableBytes: usize = 0;
let heapStart: usize = 0;
let heapTop: usize = 0;
let heapEnd: usize = 0;
let lastTable: usize = 0;
let lastContext: usize = 0;
/** How much work learning may still take. Look-ups earn more. */
let credit = 0;

export function tapeAt(): usize {
  return TAPE;
}

export function stopAt(): usize {
  return STOP;
}

/**
 * Starts on an empty tape. From `address` on lie the starts and the ends of `count` phrases, as i32, and
 * their texts. The rest up to `end` is for the tables. Returns false if a phrase has other bytes than commands.
 */
export function start(
  address: usize,
  count: i32,
  textLength: i32,
  end: usize,
  pointer: i32,
  firstCredit: f64,
): bool {
  starts = address;
  ends = starts + (count << 2);
  texts = ends + (count << 2);
  tableBytes = ((count + 1) as usize) * RECORD;
  heapTop = heapStart = alignUp(texts + textLength);
  heapEnd = end;
  lastTable = 0;
  credit = min<f64>(firstCredit, MAX_CREDIT) as i32;
  clearTape();
  lastContext = tableOf(pointer, 0);
  return hasOnlyCommands(texts, texts + textLength);
}

/**
 * Runs the `count` phrases whose numbers, u16, are at `numbers`, and returns how many it ran. It stops
 * before a phrase that needs more than the fuel, or more room than the output has, or that it cannot learn.
 */
export function run(numbers: usize, count: i32, fuel: i32, output: usize, outputEnd: usize): i32 {
  let context = lastContext;
  let done = 0;
  for (; done < count; done++) {
    // Most phrases are known and print a byte at most. A loop with no call keeps all in registers.
    for (; done < count; done++) {
      const record = recordOf(context, load<u16>(numbers + (done << 1)));
      const steps = load<i32>(record, STEPS);
      const printedCount = load<usize>(record, PRINTED_COUNT);
      // An unknown record has all bits set.
      if (printedCount > 1 || steps > fuel || output === outputEnd) break;
      store<u8>(output, load<u8>(record, PRINTED));
      output += printedCount;
      fuel -= steps;
      context = load<usize>(record, NEXT);
    }
    if (done === count) break;

    const phrase = load<u16>(numbers + (done << 1)) as usize;
    let record = recordOf(context, phrase);
    if (load<i32>(record, STEPS) < 0) record = learn(phrase, context, fuel, outputEnd - output);
    if (record === 0) break;
    const printedCount = load<usize>(record, PRINTED_COUNT);
    if (load<i32>(record, STEPS) > fuel || output + printedCount > outputEnd) break;
    if (printedCount > 1) memory.copy(output, load<usize>(record, PRINTED), printedCount);
    else store<u8>(output, load<u8>(record, PRINTED));
    output += printedCount;
    fuel -= load<i32>(record, STEPS);
    context = load<usize>(record, NEXT);
  }
  lastContext = context;
  credit = min(credit + (done >> 1), MAX_CREDIT);
  store<i32>(STOP, load<i32>(context, POINTER));
  store<i32>(STOP, load<i32>(context, SKIP_DEPTH), 4);
  store<i32>(STOP, fuel, 8);
  store<usize>(STOP, output, 12);
  return done;
}

/** Interprets a phrase, and returns its record. Returns 0 and changes nothing if the phrase cannot run now. */
function learn(phrase: usize, context: usize, fuel: i32, room: usize): usize {
  const printed = heapTop;
  // The context after the phrase may need a table.
  const printedLimit = heapEnd - tableBytes - RECORD;
  if (printed > printedLimit || credit < 0) return 0;
  const steps = interpret(
    texts + load<usize>(starts + (phrase << 2)),
    texts + load<usize>(ends + (phrase << 2)),
    load<i32>(context, POINTER),
    load<i32>(context, SKIP_DEPTH),
    credit,
    printed,
    printedLimit,
  );
  const printedCount = printedEnd - printed;
  if (steps < 0 || steps > fuel || printedCount > room) {
    discardDraft();
    return 0;
  }
  credit -= work + WORK_A_PHRASE;

  let record = recordOf(context, phrase);
  if (commitDraft()) {
    // The one new table ends before `printed`, because the heap started with a table before too.
    heapTop = heapStart;
    lastTable = 0;
    record = ONE_OFF;
  } else if (printedCount > 1) {
    heapTop = alignUp(printedEnd);
  }
  store<usize>(record, printedCount > 1 ? printed : load<u8>(printed), PRINTED);
  store<usize>(record, printedCount, PRINTED_COUNT);
  store<i32>(record, steps, STEPS);
  store<usize>(record, tableOf(pointerAfter, skipDepthAfter), NEXT);
  return record;
}

/** Finds or adds the table of a context. */
function tableOf(pointer: i32, skipDepth: i32): usize {
  for (let table = lastTable; table !== 0; table = load<usize>(table, PREVIOUS), credit--) {
    const hasPointer = load<i32>(table, POINTER) === pointer;
    if (hasPointer && load<i32>(table, SKIP_DEPTH) === skipDepth) return table;
  }
  memory.fill(heapTop, 0xff, tableBytes);
  credit -= (tableBytes / BYTES_A_WORK) as i32;
  store<i32>(heapTop, pointer, POINTER);
  store<i32>(heapTop, skipDepth, SKIP_DEPTH);
  store<usize>(heapTop, lastTable, PREVIOUS);
  lastTable = heapTop;
  heapTop += tableBytes;
  return lastTable;
}

// @inline
function recordOf(context: usize, phrase: usize): usize {
  return context + (phrase + 1) * RECORD;
}

// @inline
function alignUp(address: usize): usize {
  return (address + RECORD - 1) & ~(RECORD - 1);
}
