/** Takes a stream's state out of one instance, and puts it in another at the same addresses. */
import { Spares, type KernelInstance } from '@dopql/internal';
import { WINDOW } from '../format.js';
import type { Exports } from '../generated/decode.js';
import type { Inflater } from './inflater.js';

/** The size of `STATE` in assembly/decode/state.ts, which starts with the cursor. */
const STATE_BYTES = 344;

/** Room for the state, a whole window and the start of a block's header. */
const FULL_BYTES = WINDOW + 1024;
const MAX_SPARE_BUFFERS = 64;

/** Unused buffers of `FULL_BYTES`. */
const spareBuffers = /* @__PURE__ */ new Spares<Uint8Array>(MAX_SPARE_BUFFERS, () => FULL_BYTES);

/** The kernel's state, the unread input and the window, each as its address and its end. */
type Ranges = [start: number, end: number][];

/** The state of a stream that has no instance. */
export interface Parked {
  ranges: Ranges;
  /** The bytes of the ranges, in order. The buffer may be longer. */
  bytes: Uint8Array;
}

/** Copies out the state of `inflater`. */
export function park(inflater: Inflater): Parked {
  const { cursor, address, end, window, outputEnd, instance } = inflater;
  const ranges: Ranges = [
    [4 * cursor, 4 * cursor + STATE_BYTES],
    [address, end],
    [Math.max(window, outputEnd - WINDOW), outputEnd],
  ];
  const length = ranges.reduce((sum, [from, to]) => sum + to - from, 0);
  // A small state gets a buffer of its own size, since thousands of streams may be idle.
  const usesFullBuffer = length > FULL_BYTES / 4 && length <= FULL_BYTES;
  const bytes =
    (usesFullBuffer && spareBuffers.take()) || new Uint8Array(usesFullBuffer ? FULL_BYTES : length);
  let at = 0;
  for (const [from, to] of ranges) {
    bytes.set(instance.bytes.subarray(from, to), at);
    at += to - from;
  }
  detach(inflater);
  return { ranges, bytes };
}

/** Offers the buffer of a state that is no longer needed to other streams. */
export function recycle(parked: Parked | undefined): void {
  if (parked?.bytes.length === FULL_BYTES) spareBuffers.offer(parked.bytes);
}

export function unpark(
  inflater: Inflater,
  instance: KernelInstance<Exports>,
  { ranges, bytes }: Parked,
): void {
  inflater.attach(instance);
  let at = 0;
  for (const [from, to] of ranges) instance.bytes.set(bytes.subarray(at, (at += to - from)), from);
  instance.exports.resume();
}

/** A stale reference would keep the instance alive, and could read another stream's data. */
export function detach(inflater: Inflater): void {
  inflater.instance = inflater.int32s = undefined as never;
}
