/** Runs one block through a kernel. Its memory holds what the model keeps, the block, and its code. */
import type { KernelInstance } from '@dopql/internal';

/** What each of the three kernels exports. */
export interface BlockExports {
  /**
   * Codes the `length` bytes at `text` to or from `coded`. Returns how many coded bytes that took,
   * or -1 for damage or for more than `room` of them.
   */
  codeBlock(text: number, length: number, coded: number, room: number, decode: boolean): number;
}

/** A kernel may touch this much before `coded`, and runs this far past `room` before it notices. */
const UNDERRUN = 8;
const OVERRUN = 8192;

function layOut(
  instance: KernelInstance<BlockExports>,
  modelSize: number,
  length: number,
): { text: number; coded: number } {
  instance.reserve(modelSize + length + UNDERRUN + length + OVERRUN);
  const text = instance.base + modelSize;
  return { text, coded: text + length + UNDERRUN };
}

/** A `BlockEncoder`, given an instance whose first `modelSize` bytes are in use. */
export function encodeInKernel(
  instance: KernelInstance<BlockExports>,
  block: Uint8Array,
  modelSize = 0,
): Uint8Array | undefined {
  const { text, coded } = layOut(instance, modelSize, block.length);
  instance.bytes.set(block, text);
  const size = instance.exports.codeBlock(text, block.length, coded, block.length - 1, false);
  return size < 0 ? undefined : instance.bytes.slice(coded, coded + size);
}

/** The `BlockDecoder` to match. */
export function decodeInKernel(
  instance: KernelInstance<BlockExports>,
  payload: Uint8Array,
  length: number,
  modelSize = 0,
): Uint8Array<ArrayBuffer> | undefined {
  const { text, coded } = layOut(instance, modelSize, length);
  instance.bytes.set(payload, coded);
  const size = instance.exports.codeBlock(text, length, coded, payload.length, true);
  return size === payload.length ? instance.bytes.slice(text, text + length) : undefined;
}
