/**
 * How much two bytes keep the same company in a message. The BWT gathers equal contexts, so this
 * forecasts which bytes will meet in its output, at a fraction of the cost of sorting.
 */
import type { Census } from './census.js';

/** Bytes are told apart by frequency rank up to here. All rarer ones count as the last. Six bits. */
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
    return byChance > 0 ? shared[Math.min(x, y) * CLASSES + Math.max(x, y)] / byChance : 1;
  };
}

/** Kept, since a fresh megabyte costs more than counting a short message. All zeros between calls. */
let contextCounts: Int32Array | undefined;

interface ByContext {
  /** For each context, how often each class stands in it. */
  counts: Int32Array;
  /** For each context, a bit for each class that does, in two words. */
  present: Int32Array;
}

function countByContext(
  message: Uint8Array,
  classOf: Uint8Array,
  [first, second]: readonly [number, number],
): ByContext {
  const counts = (contextCounts ??= new Int32Array(CLASSES ** 3));
  const present = new Int32Array(2 * CLASSES ** 2);
  const margin = Math.max(Math.abs(first), Math.abs(second));
  const stride = Math.max(SLICE_LENGTH, Math.floor(message.length / SLICES));
  const classes = new Uint8Array(SLICE_LENGTH + 2 * margin);
  for (let start = 0; start < message.length; start += stride) {
    const slice = message.subarray(start, start + classes.length);
    for (let i = 0; i < slice.length; i++) classes[i] = classOf[slice[i]];
    for (let i = margin, end = slice.length - margin; i < end; i++) {
      const cell = (classes[i + first] << 12) | (classes[i + second] << 6) | classes[i];
      if (counts[cell]++ === 0) present[cell >> 5] |= 1 << cell;
    }
  }
  return { counts, present };
}

/**
 * `shared` is the sum over contexts of count(x) × count(y) / count(context), for each pair with x
 * up to y. Clears the counts.
 */
function sumMeetings({ counts, present }: ByContext): {
  shared: Float64Array;
  totals: Float64Array;
} {
  const size = CLASSES;
  const shared = new Float64Array(size * size);
  const totals = new Float64Array(size);
  const classes = new Int32Array(size);
  const found = new Float64Array(size);
  for (let context = 0; context < size * size; context++) {
    let length = 0;
    let total = 0;
    for (let half = 0; half < 2; half++) {
      for (let bits = present[2 * context + half]; bits !== 0; bits &= bits - 1) {
        const x = 32 * half + 31 - Math.clz32(bits & -bits);
        classes[length] = x;
        total += found[length++] = counts[context * size + x];
        counts[context * size + x] = 0;
      }
    }
    for (let i = 0; i < length; i++) {
      const row = classes[i] * size;
      const share = found[i] / total;
      totals[classes[i]] += found[i];
      for (let j = i; j < length; j++) shared[row + classes[j]] += share * found[j];
    }
  }
  return { shared, totals };
}
