/** Which bytes a message uses, and how often. */
import { countBytes } from '@dopql/internal';

/** Invariant: `used` holds exactly the bytes whose count is above zero, the most frequent first. */
export interface Census {
  counts: Float64Array;
  used: number[];
}

/** Counts the bytes of `message`. */
export function takeCensus(message: Uint8Array): Census {
  const counts = countBytes(message);
  const used: number[] = [];
  for (let byte = 0; byte < 256; byte++) if (counts[byte] > 0) used.push(byte);
  return { counts, used: used.sort((a, b) => counts[b] - counts[a]) };
}
