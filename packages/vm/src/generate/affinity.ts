/**
 * How much two bytes keep the same company in a message. The BWT gathers equal contexts, so this
 * forecasts which bytes will meet in its output, at a fraction of the cost of sorting.
 */
import { kernel } from '../generated/statistics.js';
import { WORK_BYTES, type Census } from './census.js';

/** Bytes are told apart by frequency rank up to here. All rarer ones count as the last. Six bits. */
const CLASSES = 64;
/** A long message is judged by this many evenly spaced slices of this length. */
const SLICES = 64;
const SLICE_LENGTH = 4096;
/** The kernel's counts, and a bit for each. They lie past the work space, since they must stay zeros. */
const SURVEY_BYTES = (4 + 1 / 8) * CLASSES ** 3;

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
  const shared = sumMeetings(message, classOf, offsets);
  const totals = shared.subarray(CLASSES ** 2);
  const all = totals.reduce((sum, count) => sum + count);
  return (a, b) => {
    const x = classOf[a];
    const y = classOf[b];
    const byChance = (totals[x] * totals[y]) / all;
    // A byte that the slices missed is like any other.
    return byChance > 0 ? shared[Math.min(x, y) * CLASSES + Math.max(x, y)] / byChance : 1;
  };
}

/** See `sumMeetings` in assembly/statistics.kernel.ts. */
function sumMeetings(
  message: Uint8Array,
  classOf: Uint8Array,
  [first, second]: readonly [number, number],
): Float64Array {
  const margin = Math.max(Math.abs(first), Math.abs(second));
  const stride = Math.max(SLICE_LENGTH, Math.floor(message.length / SLICES));
  return kernel.use(WORK_BYTES + SURVEY_BYTES, ({ base, bytes, exports }) => {
    const text = base + classOf.length;
    const survey = base + WORK_BYTES;
    bytes.set(classOf, base);
    for (let start = 0; start < message.length; start += stride) {
      const slice = message.subarray(start, start + SLICE_LENGTH + 2 * margin);
      bytes.set(slice, text);
      const end = text + slice.length - margin;
      exports.countByContext(survey, base, text + margin, end, first, second);
    }
    exports.sumMeetings(survey, base);
    return new Float64Array(bytes.buffer, base, CLASSES * (CLASSES + 1)).slice();
  });
}
