/** Feeds a long input through either kernel, in windows that stay in the cache. */
import type { Kernel } from '@dopql/internal';

const WINDOW = 2 ** 14;
const SLACK = 64;
const LIST_BYTES = 256;
/** Shorter inputs are done before a kernel would have loaded. */
const KERNEL_THRESHOLD = 1024;

interface Transform {
  transform(list: number, size: number, input: number, output: number, count: number): number;
}

/** Whether a kernel is the one to use. They take rank 0 for granted, so the list needs an entry. */
export function suitsKernel(input: Uint8Array, list: Uint8Array): boolean {
  return input.length >= KERNEL_THRESHOLD && list.length > 0;
}

/** Reorders `list`, and returns how many symbols were valid. The window with the first bad one is not written. */
export function transformInWindows<Exports extends Transform>(
  kernel: Kernel<Exports>,
  source: Uint8Array,
  target: Uint8Array,
  list: Uint8Array,
): number {
  return kernel.use(LIST_BYTES + 2 * WINDOW + 3 * SLACK, ({ bytes, base, exports }) => {
    const input = base + LIST_BYTES + SLACK;
    const output = input + WINDOW + SLACK;
    writeFullList(list, bytes.subarray(base, base + LIST_BYTES));
    for (let offset = 0; offset < source.length; offset += WINDOW) {
      const count = Math.min(WINDOW, source.length - offset);
      bytes.set(source.subarray(offset, offset + count), input);
      const done = exports.transform(base, list.length, input, output, count);
      if (done < count) return offset + done;
      target.set(bytes.subarray(output, output + count), offset);
    }
    list.set(bytes.subarray(base, base + list.length));
    return source.length;
  });
}

/** The bytes outside the alphabet go last, so a search always ends, and its rank shows the fault. */
function writeFullList(list: Uint8Array, full: Uint8Array): void {
  // `full` first marks the bytes of the alphabet. The others are then gathered from the end.
  full.fill(0);
  for (let i = 0; i < list.length; i++) full[list[i]] = 1;
  for (let byte = LIST_BYTES - 1, at = LIST_BYTES; at > list.length; byte--) {
    if (full[byte] === 0) full[--at] = byte;
  }
  full.set(list);
}
