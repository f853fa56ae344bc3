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
    const entry = entryAt(LITERALS, LITERAL_BITS, bit);
    const afterSymbol = bit + (entry & 63);
    const isMatch = !(entry & (LITERAL | RARE));
    const far = isMatch ? entryAt(DISTANCES, DISTANCE_BITS, afterSymbol) : 0;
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
      const distance = valueAt(far, afterSymbol);
      if (distance > ((out - oldest) as u32)) {
        status = Status.BadDistance;
        break;
      }
      for (let left = valueAt(entry, bit); left > 0; left--, out++) {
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
function entryAt(table: usize, tableBits: i32, bit: u32): u32 {
  const bits = peek(bit);
  const entry = lookUp(table, tableBits, bits);
  return entry & SUBTABLE ? lookFurther(table, tableBits, bits, entry) : entry;
}

/** A code and its extra bits may be more than one `peek` holds. */
// @inline
function valueAt(entry: u32, bit: u32): u32 {
  const codeBits = (entry >> 8) & 63;
  return valueOf(entry - codeBits * 0x101, peek(bit + codeBits));
}
