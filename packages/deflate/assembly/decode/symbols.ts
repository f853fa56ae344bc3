/** Decodes a block's symbols with every check. On the plain path it is the only loop. */
import { decodeQuickly } from './fast-loop';
import { output, peek, position, setOutput, setPosition, Status } from './state';
import {
  DISTANCE_BITS,
  DISTANCES,
  END_OF_BLOCK,
  LITERAL,
  LITERAL_BITS,
  LITERALS,
  lookFurther,
  lookUp,
  RARE,
  SUBTABLE,
  valueOf,
} from './tables';

/** Goes on to the block's end, or stops before the first symbol that it cannot use. */
export function decodeSymbols(end: u32, oldest: usize, full: usize): Status {
  if (ASC_FEATURE_SIMD) decodeQuickly((end >> 3) - 16, oldest, full);
  let bit = position();
  let out = output();
  let status = Status.OutputFull;
  while (out < full) {
    const bits = peek(bit);
    const entry = entryOf(LITERALS, LITERAL_BITS, bits);
    const afterSymbol = bit + (entry & 63);
    const isMatch = !(entry & (LITERAL | RARE));
    const farBits = peek(afterSymbol);
    const far = isMatch ? entryOf(DISTANCES, DISTANCE_BITS, farBits) : 0;
    const next = afterSymbol + (far & 63);
    if (next > end) {
      status = Status.NeedsInput;
      break;
    }
    if ((entry | far) & RARE) {
      status = entry & END_OF_BLOCK ? Status.Ok : Status.BadSymbol;
      if (status === Status.Ok) bit = next;
      break;
    }
    if (isMatch) {
      const distance = valueOf(far, farBits);
      if (distance > ((out - oldest) as u32)) {
        status = Status.BadDistance;
        break;
      }
      for (let left = valueOf(entry, bits); left > 0; left--, out++) {
        store<u8>(out, load<u8>(out - distance));
      }
    } else store<u8>(out++, entry >> 16);
    bit = next;
  }
  setPosition(bit);
  setOutput(out);
  return status;
}

// @inline
function entryOf(table: usize, tableBits: i32, bits: u32): u32 {
  const entry = lookUp(table, tableBits, bits);
  return entry & SUBTABLE ? lookFurther(table, tableBits, bits, entry) : entry;
}
