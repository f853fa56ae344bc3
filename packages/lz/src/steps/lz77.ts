/** LZ77 step by step, trying every place in the window. */
import { bytesToEncode, type BytesOrString } from '@dopql/internal';
import { readSettings, type Lz77Triple, type Lz77WindowOptions } from '../lz77/settings.js';

/** One triple, and what the encoder saw when it chose it. Ranges leave out their end. */
export interface Lz77Step {
  /** Where the window ends and the look-ahead starts. */
  position: number;
  /** Where the window starts. */
  windowStart: number;
  /** Where the look-ahead ends. A match may fill it; the next byte then lies just after it. */
  lookAheadEnd: number;
  /** The longest match, and of equal ones the nearest. It may run on into the look-ahead. */
  match: { start: number; bytes: number[] } | null;
  /** What is written. */
  triple: Lz77Triple;
}

/** The steps of `lz77.encodeTriples` with a `searchDepth` that leaves no place untried. */
export function lz77Steps(input: BytesOrString, options: Lz77WindowOptions = {}): Lz77Step[] {
  const bytes = bytesToEncode(input);
  const { window, lookAhead } = readSettings(options);
  const steps: Lz77Step[] = [];
  for (let position = 0; position < bytes.length;) {
    const windowStart = Math.max(position - window, 0);
    const lookAheadEnd = Math.min(position + lookAhead, bytes.length);
    let match: Lz77Step['match'] = null;
    let length = 0;
    for (let start = position - 1; start >= windowStart; start--) {
      let common = 0;
      while (
        position + common < lookAheadEnd &&
        bytes[start + common] === bytes[position + common]
      ) {
        common++;
      }
      if (common <= length) continue;
      length = common;
      match = { start, bytes: [...bytes.subarray(start, start + length)] };
    }
    const offset = match ? position - match.start : 0;
    const triple = { offset, length, next: bytes.at(position + length) ?? null };
    steps.push({ position, windowStart, lookAheadEnd, match, triple });
    position += length + 1;
  }
  return steps;
}
