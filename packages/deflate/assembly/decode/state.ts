/** Where the decoder stands, and why it stopped. src/decode/inflater.ts knows the same statuses. */
import { loadUnaligned } from '@dopql/internal/assembly/unaligned';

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

/** At least 25 bits from `bit` on. Past the input's end they are junk, so check before trusting them. */
export function peek(bit: u32): u32 {
  return loadUnaligned<u32>(bit >> 3) >> (bit & 7);
}
