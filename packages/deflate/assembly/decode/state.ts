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

/** The fields of src/decode/inflater.ts that both sides change. Input is addressed in bits. */
export const CURSOR = memory.data(8, 4);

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
  // Aligned words, since the plain path would load any other byte by byte.
  const word = (bit >> 5) << 2;
  return (load<u32>(word) >> bit) | ((load<u32>(word, 4) << 1) << ~bit);
}
