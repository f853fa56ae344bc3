/** Where the decoder stands, and why it stopped. src/decode/inflater.ts knows the same statuses. */

export const enum Status {
  Ok,
  Finished,
  NeedsInput,
  OutputFull,
  BadBlockType,
  BadStoredLength,
  TooManyCodes,
  BadCodeLengths,
  NoEndCode,
  BadSymbol,
  BadDistance,
}

/**
 * All that a stream needs, beside its window and unread input, to go on in another instance.
 * src/decode/parking.ts copies these bytes, and knows their number.
 */
export const STATE = memory.data(344, 4);
/** The two u32s that src/decode/inflater.ts changes too. Input is addressed in bits. */
const CURSOR = STATE;
/** The kind of the open block (u8), whether it is the last (u8), and its stored bytes to come (u32). */
export const BLOCK = STATE + 8;
export const IS_LAST_BLOCK = STATE + 9;
export const STORED_LEFT = STATE + 12;
/** How many codes of each alphabet a dynamic block has (u32). No literals means the fixed codes. */
export const LITERAL_COUNT = STATE + 16;
export const DISTANCE_COUNT = STATE + 20;
/** The code length of each of 320 symbols. */
export const LENGTHS = STATE + 24;

// @inline
export function position(): u32 {
  return load<u32>(CURSOR);
}

// @inline
export function setPosition(bit: u32): void {
  store<u32>(CURSOR, bit);
}

// @inline
export function output(): usize {
  return load<usize>(CURSOR, 4);
}

// @inline
export function setOutput(address: usize): void {
  store<usize>(CURSOR, address, 4);
}

/** The 32 bits from `bit` on. Past the input's end they are junk, so check before trusting them. */
export function peek(bit: u32): u32 {
  // Aligned loads, since the plain path would load any other byte by byte.
  const address = (bit >> 5) << 2;
  return (load<u32>(address) >> bit) | ((load<u32>(address, 4) << 1) << ~bit);
}
