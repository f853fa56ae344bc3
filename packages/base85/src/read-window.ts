/** The decoder's fast path, by way of assembly/decode.kernel.ts. */
import { writeAscii } from '@dopql/internal';
import type { WindowReader } from './decoder.js';
import { kernel } from './generated/decode.js';

/** The most characters for one call of the kernel. Small enough to stay in the cache. */
const WINDOW = 20_480;

// The kernel's memory, from its base. The gaps take a last character of UTF-8, and a last vector.
const INPUT = 128;
const OUTPUT = INPUT + WINDOW + 64;
const MEMORY = OUTPUT + 5 * WINDOW + 64;

export const readWindow: WindowReader = (text, at, table, output) => {
  const length = Math.min(text.length - at, WINDOW);
  return kernel.use(MEMORY, ({ base, bytes: memory, exports }) => {
    const start = base + INPUT;
    memory.set(table, base);
    if (typeof text === 'string') {
      // The kernel stops at the first byte that is not ASCII. Until then, bytes are characters.
      const room = memory.subarray(start, base + OUTPUT);
      writeAscii(text.slice(at, at + length), room);
    } else {
      memory.set(text.subarray(at, at + length), start);
    }
    const byteCount = exports.decodeGroups(base, start, start + length, base + OUTPUT);
    if (byteCount < 0) return -1;
    output.writeBytes(memory.subarray(base + OUTPUT, base + OUTPUT + byteCount));
    return exports.stoppedAt() - start;
  });
};
