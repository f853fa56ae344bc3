/** The code lengths of a block as 4-bit tokens, low half of a byte first. See FORMAT.md. */

/** Five codes of this length fit the 57 bits that any 64-bit load provides. */
export const MAX_LENGTH = 11;

const REPEAT_TWICE = 12;
/** These three are followed by a number n. */
const REPEAT = 13;
const ZEROS = 14;
const SIXTEEN_ZEROS = 15;
const MIN_RUN = 3;
const MAX_RUN = MIN_RUN + 15;

/** The position of the next token, in half bytes from `table`. */
let cursor = 0;

function writeToken(table: usize, token: i32): void {
  const at = table + (cursor >> 1);
  store<u8>(at, cursor++ & 1 ? load<u8>(at) | (token << 4) : token);
}

// @inline
function readToken(table: usize): i32 {
  const byte = i32(load<u8>(table + (cursor >> 1)));
  return (byte >> ((cursor++ & 1) << 2)) & 15;
}

/** Writes the 256 `lengths` of a complete code to `table`, and returns the address after it. */
export function writeLengthTable(lengths: usize, table: usize): usize {
  cursor = 0;
  let end = 256;
  while (load<u8>(lengths + end - 1) === 0) end--;
  for (let symbol = 0, previous = 0; symbol < end;) {
    const length = i32(load<u8>(lengths + symbol));
    let run = 1;
    if (length === 0 || length === previous) {
      while (symbol + run < end && load<u8>(lengths + symbol + run) === length) run++;
    }
    if (length === 0 && run > MAX_RUN) {
      run &= ~15;
      writeToken(table, SIXTEEN_ZEROS);
      writeToken(table, (run >> 4) - 1);
    } else if (run >= MIN_RUN) {
      run = min(run, MAX_RUN);
      writeToken(table, length === 0 ? ZEROS : REPEAT);
      writeToken(table, run - MIN_RUN);
    } else if (run === 2 && length === previous) {
      writeToken(table, REPEAT_TWICE);
    } else {
      run = 1;
      writeToken(table, length);
    }
    symbol += run;
    previous = length;
  }
  return table + ((cursor + 1) >> 1);
}

/**
 * Reads 256 `lengths` from `table`, which ends where the code is complete. Returns the address after
 * it, at most 257 bytes on, or 0 if the tokens give no complete code or the spare half byte is not 0.
 */
export function readLengthTable(table: usize, lengths: usize): usize {
  cursor = 0;
  memory.fill(lengths, 0, 256);
  let free = 1 << MAX_LENGTH;
  for (let symbol = 0, length = 0; free > 0;) {
    const token = readToken(table);
    let run = 1;
    if (token <= MAX_LENGTH) length = token;
    else if (token === REPEAT_TWICE) run = 2;
    else {
      const n = readToken(table);
      run = token === SIXTEEN_ZEROS ? 16 * (n + 1) : n + MIN_RUN;
      if (token !== REPEAT) length = 0;
    }
    if (symbol + run > 256) return 0;
    if (length !== 0) {
      free -= run << (MAX_LENGTH - length);
      for (let i = 0; i < run; i++) store<u8>(lengths + symbol + i, length);
    }
    symbol += run;
  }
  if (free < 0 || (cursor & 1 && readToken(table) !== 0)) return 0;
  return table + (cursor >> 1);
}
