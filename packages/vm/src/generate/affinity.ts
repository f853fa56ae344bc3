/**
 * How much two bytes keep the same company in a message. The BWT gathers equal contexts, so this
 * forecasts which bytes will meet in its output, at a fraction of the cost of sorting.
 */
import type { Census } from './census.js';

/** Bytes are told apart by frequency rank up to here. All rarer ones count as the last. */
const CLASSES = 64;
/** A long message is judged by this many evenly spaced slices of this length. */
const SLICES = 64;
const SLICE_LENGTH = 4096;

/** How many times more often than by chance `a` and `b` stand in the same context. */
export type Affinity = (a: number, b: number) => number;

/** Measures affinity, where the context of a byte is the bytes at two offsets from it. */
export function measureAffinity(
  message: Uint8Array,
  { used }: Census,
  offsets: readonly [number, number],
): Affinity {
  const classOf = new Uint8Array(256);
  used.forEach((byte, rank) => (classOf[byte] = Math.min(rank, CLASSES - 1)));
  const { shared, totals } = sumMeetings(countByContext(message, classOf, offsets));
  const all = totals.reduce((sum, count) => sum + count);
  return (a, b) => {
    const [x, y] = [classOf[a], classOf[b]];
    const byChance = (totals[x] * totals[y]) / all;
    // A byte that the slices missed is like any other.
    return byChance > 0 ? shared[x * CLASSES + y] / byChance : 1;
  };
}

/** For each context, how often each class stands in it. */
function countByContext(
  message: Uint8Array,
  classOf: Uint8Array,
  [first, second]: readonly [number, number],
): Int32Array {
  const size = CLASSES;
  const counts = new Int32Array(size ** 3);
  const margin = Math.max(Math.abs(first), Math.abs(second));
  const stride = Math.max(SLICE_LENGTH, Math.floor(message.length / SLICES));
  for (let start = margin; start < message.length; start += stride) {
    const end = Math.min(start + SLICE_LENGTH, message.length - margin);
    for (let i = start; i < end; i++) {
      const context = classOf[message[i + first]] * size + classOf[message[i + second]];
      counts[context * size + classOf[message[i]]]++;
    }
  }
  return counts;
}

/** `shared` is the sum over contexts of count(x) × count(y) / count(context), for each pair. */
function sumMeetings(counts: Int32Array): { shared: Float64Array; totals: Float64Array } {
  const size = CLASSES;
  const shared = new Float64Array(size * size);
  const totals = new Float64Array(size);
  const present = new Uint8Array(size);
  for (let row = 0; row < counts.length; row += size) {
    let found = 0;
    let total = 0;
    for (let x = 0; x < size; x++) {
      if (counts[row + x] === 0) continue;
      present[found++] = x;
      total += counts[row + x];
    }
    for (let i = 0; i < found; i++) {
      const x = present[i];
      const share = counts[row + x] / total;
      totals[x] += counts[row + x];
      for (let j = 0; j < found; j++)
        shared[x * size + present[j]] += share * counts[row + present[j]];
    }
  }
  return { shared, totals };
}
