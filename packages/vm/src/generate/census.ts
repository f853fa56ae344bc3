/** Which bytes a message uses, and how often. */
import { kernel } from '../generated/statistics.js';

/** Shorter messages are counted before the kernel would have loaded. */
const KERNEL_THRESHOLD = 4096;
/** The kernel's memory that any call may overwrite. */
export const WORK_BYTES = 2 ** 16;
const TABLES = 4;
const WINDOW = WORK_BYTES - 4 * 256 * TABLES;

/** Invariant: `used` holds exactly the bytes whose count is above zero, the most frequent first. */
export interface Census {
  counts: Float64Array;
  used: number[];
}

/** Counts the bytes of `message`. */
export function takeCensus(message: Uint8Array): Census {
  const counts = new Float64Array(256);
  if (message.length >= KERNEL_THRESHOLD) countInKernel(message, counts);
  else for (let i = 0; i < message.length; i++) counts[message[i]]++;
  const used: number[] = [];
  for (let byte = 0; byte < 256; byte++) if (counts[byte] > 0) used.push(byte);
  return { counts, used: used.sort((a, b) => counts[b] - counts[a]) };
}

function countInKernel(message: Uint8Array, counts: Float64Array): void {
  kernel.use(WORK_BYTES, ({ base, bytes, exports }) => {
    // No table gets more than a quarter of the bytes, so its counts fit.
    const tables = new Uint32Array(bytes.buffer, base + WINDOW, 256 * TABLES).fill(0);
    for (let at = 0; at < message.length; at += WINDOW) {
      const window = message.subarray(at, at + WINDOW);
      bytes.set(window, base);
      exports.countBytes(base, base + window.length, tables.byteOffset);
    }
    for (let i = 0; i < tables.length; i++) counts[i & 0xff] += tables[i];
  });
}
