/**
 * Encodes a batch of frames. `run` follows the calling convention of src/workers/kernel-call.ts.
 *
 *     | report | four signals | the frame being written | batch | frames |
 *
 * A batch is a `Batch`, then interleaved samples in the form that FLAC's MD5 is taken of. A frame
 * depends on its own samples alone, so any thread gives the same bytes.
 */
import { heapBase } from '@dopql/internal/assembly/memory';
import { Batch, writeFrame } from './encode/frame';
import { setLevel } from './encode/search';
import { BLOCK, placeSignals, SIGNALS_BYTES } from './encode/signal';

const REPORT_BYTES = 64;
const FRAMES_A_BATCH = 16;
/** Eight verbatim channels of 32 bits, and room for headers and for Rice codes that pass their estimate. */
const MAX_FRAME_BYTES = 8 * 5 * BLOCK;
const MAX_BATCH_BYTES = FRAMES_A_BATCH * MAX_FRAME_BYTES;

export function memoryBytes(): usize {
  return inputAddress() + 2 * MAX_BATCH_BYTES - heapBase();
}

export function inputAddress(): usize {
  return heapBase() + REPORT_BYTES + SIGNALS_BYTES + MAX_FRAME_BYTES;
}

/** Encodes a batch of `length` bytes. Reports the frames, and the sizes of the smallest and the largest. */
export function run(length: i32, level: i32): usize {
  const report = heapBase();
  const batch = changetype<Batch>(inputAddress());
  const end = inputAddress() + length;
  const stride = batch.channelCount * ((batch.depth + 7) >> 3);
  placeSignals(report + REPORT_BYTES);
  setLevel(level);

  let output = end;
  let smallest = MAX_FRAME_BYTES;
  let largest = 0;
  for (let at = inputAddress() + offsetof<Batch>(); at < end; at += BLOCK * stride) {
    const count = min(BLOCK, ((end - at) as i32) / stride);
    const size = writeFrame(batch, at, count, inputAddress(), output);
    batch.frameNumber++;
    output += size;
    smallest = min(smallest, size);
    largest = max(largest, size);
  }
  store<u32>(report, end);
  store<u32>(report, output - end, 4);
  store<u32>(report, smallest, 8);
  store<u32>(report, largest, 12);
  return report;
}
