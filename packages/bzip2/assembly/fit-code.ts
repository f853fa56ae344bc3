/**
 * Code lengths that make a table and its symbols small together.
 *
 * A table spends two bits on each unit of difference between neighbouring lengths, so following every bump in the
 * counts does not pay. With real-valued lengths, the best weights are the counts after total
 * variation denoising: the slopes of a taut string that stays within 2 of their running sum.
 */
import { buildCodeLengths } from '@dopql/huffman/assembly/code-lengths';
import { setU32, u32At } from '@dopql/huffman/assembly/u32-array';
import { MAX_CODE_LENGTH, MAX_SYMBOLS } from './format';

/** Weights are counts times this, so that they can hold fractions. */
const SCALE = 16;
const PLAY = 2 * SCALE;

const WEIGHTS = memory.data(4 * MAX_SYMBOLS, 4);

/** Writes a complete code for all `size` symbols. */
export function fitCode(counts: usize, size: i32, lengths: usize): void {
  smooth(counts, size);
  buildCodeLengths(WEIGHTS, size, MAX_CODE_LENGTH, lengths);
}

/** Pulls the string taut, one straight stretch at a time. */
function smooth(counts: usize, size: i32): void {
  // How far the running sum lies above the string where the stretch starts.
  let lead = 0;
  for (let start = 0; start < size;) {
    // The slopes that pass every gate so far, and the gates that set them.
    let least = -Infinity;
    let most = Infinity;
    let leastEnd = start;
    let mostEnd = start;
    let bendsUp = false;
    for (let end = start + 1, rise = lead; end <= size; end++) {
      rise += SCALE * (u32At(counts, end - 1) as i32);
      const play = end === size ? 0 : PLAY;
      const low = ((rise - play) as f64) / ((end - start) as f64);
      const high = ((rise + play) as f64) / ((end - start) as f64);
      bendsUp = low > most;
      if (bendsUp || high < least) break;
      if (low >= least) {
        least = low;
        leastEnd = end;
      }
      if (high <= most) {
        most = high;
        mostEnd = end;
      }
    }
    const weight = max((bendsUp ? most : least) as i32, 1);
    for (const end = bendsUp ? mostEnd : leastEnd; start < end; start++)
      setU32(WEIGHTS, start, weight);
    lead = bendsUp ? -PLAY : PLAY;
  }
}
