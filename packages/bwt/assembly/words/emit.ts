/**
 * Writes the text's last column as runs. See docs/how-it-works.md, "The fast writer".
 *
 * Layout: the *script* lists the column's *spans* in order. A span is neighbouring rows with one tail.
 *
 *   | number of rows, i32 | the code of its one letter (below 8), or a stream's cursor address, u32 |
 *
 * choices.ts describes the streams.
 */
import { RUNS_A_BATCH, setRun } from '@dopql/internal/assembly/runs';

/** For each code, its letter. */
const LETTERS = memory.data(8, 8);

export function setLetter(code: i32, letter: i32): void {
  store<u8>(LETTERS + code, letter);
}

let span: usize = 0;
let scriptEnd: usize = 0;
/** The rows of the spans that are streams, which is where the time goes. */
let streamRows: f64 = 0;
let streamRowsDone: f64 = 0;

export function startScript(start: usize, end: usize): void {
  span = start;
  scriptEnd = end;
  streamRows = streamRowsDone = 1;
  for (; start < end; start += 8) if (load<u32>(start, 4) >= 8) streamRows += load<i32>(start);
}

export function shareEmitted(): f64 {
  return streamRowsDone / streamRows;
}

/** Writes the next batch of runs, and returns how many. The last may go on in the next call. */
export function emit(batch: usize): i32 {
  let run = -1;
  let code = -1;
  let length: i64 = 0;
  while (span < scriptEnd && run + 1 < RUNS_A_BATCH) {
    let rows = load<i32>(span);
    const source = load<u32>(span, 4);
    const isStream = source >= 8;
    let at = isStream ? load<u32>(source) : 0;
    // Each piece may begin a run.
    for (let room = RUNS_A_BATCH - 1 - run; rows > 0 && room > 0; room--) {
      let next = source as i32;
      let taken = rows;
      if (isStream) {
        const piece = load<u8>(at++) as i32;
        next = piece & 7;
        taken = (piece >> 3) + 1;
        if (taken > rows) {
          store<u8>(--at, piece - (rows << 3));
          taken = rows;
        }
      }
      const goesOn = i32(next === code);
      run += 1 - goesOn;
      length = (length & -(goesOn as i64)) + taken;
      code = next;
      rows -= taken;
      setRun(batch, run, load<u8>(code, LETTERS), length);
    }
    if (isStream) {
      store<u32>(source, at);
      streamRowsDone += load<i32>(span) - rows;
    }
    store<i32>(span, rows);
    if (rows === 0) span += 8;
  }
  return run + 1;
}
