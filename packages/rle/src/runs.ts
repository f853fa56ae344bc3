/** What every form of run-length coding does: find a run, and expand runs within a limit. */
import { allocateBytes, checkOutputLength } from '@dopql/internal';

/** How many times the byte at `start` stands there in a row, looking no further than `end`. */
export function runLength(bytes: Uint8Array, start: number, end: number): number {
  const byte = bytes[start];
  let at = start + 1;
  while (at < end && bytes[at] === byte) at++;
  return at - start;
}

/** Below this many bytes, a loop is quicker than calling a typed array's method. */
const SHORT = 24;

export function fillRun(output: Uint8Array, at: number, count: number, byte: number): void {
  if (count >= SHORT) output.fill(byte, at, at + count);
  else for (let i = 0; i < count; i++) output[at + i] = byte;
}

export function copyBytes(
  output: Uint8Array,
  at: number,
  input: Uint8Array,
  from: number,
  count: number,
): void {
  if (count >= SHORT) output.set(input.subarray(from, from + count), at);
  else for (let i = 0; i < count; i++) output[at + i] = input[from + i];
}

/**
 * Runs `walk` twice. Without an output it checks the input and returns the decoded length, so that
 * the limit applies before memory is taken. With one, it fills it.
 */
export function measureThenFill(
  limit: number,
  walk: (output?: Uint8Array) => number,
): Uint8Array<ArrayBuffer> {
  const length = walk();
  checkOutputLength(length, limit);
  const output = allocateBytes(length);
  walk(output);
  return output;
}
