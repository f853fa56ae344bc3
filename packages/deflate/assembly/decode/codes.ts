/** Makes the tables of a block: the fixed codes, or those that its header describes (RFC 1951, section 3.2.7). */
import { DISTANCE_COUNT, LENGTHS, LITERAL_COUNT, peek, setPosition, Status } from './state';
import {
  buildTable,
  DISTANCE_BITS,
  DISTANCES,
  LENGTH_CODE_BITS,
  LITERAL_BITS,
  LITERALS,
  lookUp,
} from './tables';

/** Short messages mostly use the fixed codes, and would spend their time on building them. */
let holdsFixedCodes = false;

export function useFixedCodes(): void {
  store<u32>(LITERAL_COUNT, 0);
  if (holdsFixedCodes) return;
  for (let i = 0; i < 320; i++) {
    store<u8>(i, i < 144 ? 8 : i < 256 ? 9 : i < 280 ? 7 : i < 288 ? 8 : 5, LENGTHS);
  }
  holdsFixedCodes = buildTables(288, 32);
}

/** Reads the description at `bit`, and moves past it only if it is whole and valid. */
export function readCodes(bit: u32, end: u32): Status {
  holdsFixedCodes = false;
  const counts = peek(bit);
  const literalCount: u32 = 257 + (counts & 31);
  const distanceCount: u32 = 1 + ((counts >> 5) & 31);
  const lengthCount: u32 = 4 + ((counts >> 10) & 15);
  if ((bit += 14) > end) return Status.NeedsInput;
  if (literalCount > 286 || distanceCount > 30) return Status.TooManyCodes;

  for (let i: u32 = 0; i < 19; i++) {
    store<u8>(symbolInPlace(i), i < lengthCount ? peek(bit + 3 * i) & 7 : 0, LENGTHS);
  }
  if ((bit += 3 * lengthCount) > end) return Status.NeedsInput;
  if (!buildTable(DISTANCES, LENGTH_CODE_BITS, LENGTHS, 19)) return Status.BadCodeLengths;

  const total = literalCount + distanceCount;
  for (let filled: u32 = 0; filled < total;) {
    const entry = lookUp(DISTANCES, LENGTH_CODE_BITS, peek(bit));
    let length = entry >> 16;
    let repeats: u32 = 1;
    bit += entry & 63;
    if (length >= 16) {
      const extraBits = length === 18 ? 7 : length - 14;
      repeats = (length === 18 ? 11 : 3) + (peek(bit) & ((1 << extraBits) - 1));
      bit += extraBits;
    }
    if (bit > end) return Status.NeedsInput;
    if (filled + repeats > total || (length === 16 && filled === 0)) return Status.BadCodeLengths;
    if (length >= 16) length = length === 16 ? load<u8>(LENGTHS + filled - 1) : 0;
    while (repeats--) store<u8>(filled++, length, LENGTHS);
  }
  if (load<u8>(256, LENGTHS) === 0) return Status.NoEndCode;
  if (!buildTables(literalCount, distanceCount)) return Status.BadCodeLengths;
  store<u32>(LITERAL_COUNT, literalCount);
  store<u32>(DISTANCE_COUNT, distanceCount);
  setPosition(bit);
  return Status.Ok;
}

/** Makes the tables of a block that was begun in another instance. */
export function rebuildCodes(): void {
  if (load<u32>(LITERAL_COUNT) === 0) useFixedCodes();
  else {
    holdsFixedCodes = false;
    buildTables(load<u32>(LITERAL_COUNT), load<u32>(DISTANCE_COUNT));
  }
}

function buildTables(literalCount: u32, distanceCount: u32): bool {
  return (
    buildTable(LITERALS, LITERAL_BITS, LENGTHS, literalCount) &&
    buildTable(DISTANCES, DISTANCE_BITS, LENGTHS + literalCount, distanceCount)
  );
}

/**
 * The code of lengths is listed as 16, 17, 18, 0, and then outwards: 8, 7, 9, 6, ... 1, 15.
 * A table would add a decoder of static data to the plain path.
 */
// @inline
function symbolInPlace(place: u32): u32 {
  if (place < 4) return (16 + place) % 19;
  return place & 1 ? 9 - (place >> 1) : 6 + (place >> 1);
}
