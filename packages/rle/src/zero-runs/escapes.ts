/** The values too large to be shifted, which follow an escape. */
import { CodecError, truncated } from '@dopql/internal';

/** The escape stands for 253, and the symbol after it adds to that. */
const MAX_ADDED = 2;

/** Returns the symbol at `offset`, which follows an escape, and throws if it cannot. */
export function readEscaped(symbols: Uint8Array, offset: number): number {
  if (offset === symbols.length) throw truncated('an escaped value', offset);
  if (symbols[offset] <= MAX_ADDED) return symbols[offset];
  const message = `zero-run symbol ${symbols[offset]} at offset ${offset} cannot follow an escape`;
  throw new CodecError('INVALID_DATA', message, { offset });
}
