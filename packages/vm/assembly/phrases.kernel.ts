/**
 * Runs phrases by looking up what each did before; see ../src/run/phrases.ts and
 * docs/how-it-works.md, "Running phrases by number".
 *
 * Layout: each context has a table of records, one for each phrase, and is identified by its address.
 *
 *   | next context | steps | bytes printed | the byte, or the address of the bytes if several |   4 × i32
 */

const RECORD_BITS = 4;
const NEXT = 0;
const STEPS = 4;
const PRINTED_COUNT = 8;
const PRINTED = 12;

/** Where the last call stopped: the context, the fuel left and the end of the output, as 3 × i32. */
const STOP = memory.data(12, 4);

export function stopAt(): usize {
  return STOP;
}

/**
 * Runs the `count` phrases whose numbers, u16, are at `numbers`, and returns how many it ran. It stops
 * before a phrase that needs more than the fuel, as an unknown one does, or more room than the output has.
 */
export function run(
  numbers: usize,
  count: i32,
  context: usize,
  fuel: i32,
  output: usize,
  outputEnd: usize,
): i32 {
  let done = 0;
  for (; done < count; done++) {
    const record = context + ((load<u16>(numbers + (done << 1)) as usize) << RECORD_BITS);
    const steps = load<i32>(record, STEPS);
    const printedCount = load<usize>(record, PRINTED_COUNT);
    if (steps > fuel || output + printedCount > outputEnd) break;
    if (printedCount > 1) memory.copy(output, load<usize>(record, PRINTED), printedCount);
    else store<u8>(output, load<u8>(record, PRINTED));
    output += printedCount;
    fuel -= steps;
    context = load<usize>(record, NEXT);
  }
  store<usize>(STOP, context);
  store<i32>(STOP, fuel, 4);
  store<usize>(STOP, output, 8);
  return done;
}
