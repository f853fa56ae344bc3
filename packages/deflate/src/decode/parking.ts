/** Takes a stream's state out of one instance, and puts it in another at the same addresses. */
import type { KernelInstance } from '@dopql/internal';
import { WINDOW } from '../format.js';
import type { Exports } from '../generated/decode.js';
import type { Inflater } from './inflater.js';

/** The size of `STATE` in assembly/decode/state.ts, which starts with the cursor. */
const STATE_BYTES = 344;

/** The kernel's state, the unread input and the window, each as its address and its end. */
type Ranges = [start: number, end: number][];

/** The state of a stream that has no instance. */
export interface Parked {
  ranges: Ranges;
  /** The bytes of the ranges, in order. The buffer may be longer. */
  bytes: Uint8Array;
}

/** Copies out the state of `inflater`, in the buffer of `previous` if that has room. */
export function park(inflater: Inflater, previous: Parked | undefined): Parked {
  const { cursor, address, end, window, outputEnd, instance } = inflater;
  const ranges: Ranges = [
    [4 * cursor, 4 * cursor + STATE_BYTES],
    [address, end],
    [Math.max(window, outputEnd - WINDOW), outputEnd],
  ];
  const length = ranges.reduce((sum, [from, to]) => sum + to - from, 0);
  const fits = previous && length <= previous.bytes.length && 2 * length > previous.bytes.length;
  const bytes = fits ? previous.bytes : new Uint8Array(length + (length >> 3));
  let at = 0;
  for (const [from, to] of ranges) {
    bytes.set(instance.bytes.subarray(from, to), at);
    at += to - from;
  }
  detach(inflater);
  return { ranges, bytes };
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
