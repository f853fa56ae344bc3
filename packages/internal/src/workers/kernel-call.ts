/**
 * The calling convention of kernels that run on workers, which lets one small script serve them all.
 *
 * The input goes to `inputAddress()`. `run(length, argument)` then returns the address of a report:
 * the address and length of the output, and a few more fields that each kernel defines.
 */
import type { KernelInstance } from '../index.js';

/** How many fields a report has, each a u32. */
export const REPORT_FIELDS = 8;

/** What such a kernel exports. */
export interface CallExports {
  memoryBytes(): number;
  inputAddress(): number;
  run(length: number, argument: number): number;
}

/** What a kernel call gave. Both arrays may be views that the next call overwrites. */
export interface CallResult {
  bytes: Uint8Array<ArrayBuffer>;
  /** The fields after the output's address and length. */
  fields: Uint32Array;
}

/** Gives an instance the memory that its kernel lays out. Pages that are never touched cost nothing. */
export function prepare<Instance extends KernelInstance<CallExports>>(
  instance: Instance,
): Instance {
  instance.reserve(instance.exports.memoryBytes());
  return instance;
}

/** Copies `input` to where the kernel expects it. */
export function loadInput(instance: KernelInstance<CallExports>, input: Uint8Array): void {
  instance.bytes.set(input, instance.exports.inputAddress());
}

/** Reads the report at `address`. */
export function readReport({ bytes }: KernelInstance<CallExports>, address: number): CallResult {
  const report = new Uint32Array(bytes.buffer, address, REPORT_FIELDS);
  return { bytes: bytes.subarray(report[0], report[0] + report[1]), fields: report.subarray(2) };
}

/** Runs a call on the calling thread. */
export function callKernel(
  instance: KernelInstance<CallExports>,
  input: Uint8Array,
  argument: number,
): CallResult {
  loadInput(instance, input);
  return readReport(instance, instance.exports.run(input.length, argument));
}
