/** The symbols that escapes have ruled out for the byte being coded. */
import { distinctOf, entriesOf, ENTRY_SIZE, symbolOf } from './nodes';

/** A byte for each symbol: all ones while it is possible, zero once it is excluded. */
export const MASKS = memory.data(256, 16);

// @inline
export function clearExclusions(): void {
  if (ASC_FEATURE_SIMD) {
    // Written out, since memory.fill is a call into the engine.
    for (let at = 0; at < 256; at += 128) {
      const ones = i32x4.splat(-1);
      v128.store(at, ones, MASKS);
      v128.store(at, ones, MASKS + 16);
      v128.store(at, ones, MASKS + 32);
      v128.store(at, ones, MASKS + 48);
      v128.store(at, ones, MASKS + 64);
      v128.store(at, ones, MASKS + 80);
      v128.store(at, ones, MASKS + 96);
      v128.store(at, ones, MASKS + 112);
    }
  } else {
    memory.fill(MASKS, 0xff, 256);
  }
}

// @inline
export function excludeSymbol(symbol: i32): void {
  store<u8>(symbol, 0, MASKS);
}

// @inline
export function excludeSymbols(node: usize): void {
  const entries = entriesOf(node);
  const end = entries + distinctOf(node) * ENTRY_SIZE;
  for (let entry = entries; entry < end; entry += ENTRY_SIZE) excludeSymbol(symbolOf(entry));
}

/** All ones for a symbol that is still possible, zero for an excluded one. */
// @inline
export function maskOf(symbol: i32): u32 {
  return i32(load<i8>(symbol, MASKS));
}
