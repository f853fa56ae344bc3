/** Decodes the body of a frame. src/decode/frames.ts reads the headers and lays out the memory. */
import { crc16 } from './crc';
import { limit, position, read, seek } from './decode/bits';
import { COEFFICIENTS, MAX_ORDER, predictLane, predictPair } from './decode/predict';
import { LEFT_SIDE, SIDE_RIGHT, writeChannels } from './decode/stereo';
import { order, plainCount, readSubframe, scale } from './decode/subframe';

export { openInput } from './decode/bits';
export { pack, pick } from './decode/layouts';

const CUT_OFF = -1;
const BAD_SUBFRAME = -2;
const BAD_CRC = -3;
const OUT_OF_RANGE = -4;

/**
 * Decodes the frame at `start` in the open `input`, whose header ends at `body` and has the channel
 * code `mode`. Writes interleaved 32-bit samples to `output`, and uses 24 bytes of `scratch` for
 * each of `blockSize`. Returns where the frame ends, or a negative status.
 */
export function decodeFrame(
  input: usize,
  start: i32,
  body: i32,
  blockSize: i32,
  mode: i32,
  depth: i32,
  output: usize,
  scratch: usize,
): i32 {
  const channelCount = mode < LEFT_SIDE ? mode + 1 : 2;
  const residuals = scratch + 16 * blockSize;
  let isInRange = true;
  seek(body << 3);
  for (let channel = 0; channel < channelCount; channel += 2) {
    for (let at = 0; at < 16 * MAX_ORDER; at += 8) store<f64>(at, 0, COEFFICIENTS);
    let isValid = readSubframe(scratch, residuals, 0, blockSize, depth + i32(mode === SIDE_RIGHT));
    const orderA = order;
    const plainA = plainCount;
    const scaleA = scale;
    const isPair = channel + 1 < channelCount;
    if (isValid && isPair) {
      const isSide = mode >= LEFT_SIDE && mode !== SIDE_RIGHT;
      isValid = readSubframe(scratch, residuals, 1, blockSize, depth + i32(isSide));
    }
    if (position > limit) return CUT_OFF;
    if (!isValid) return BAD_SUBFRAME;
    if (!isPair) silenceSecondLane(scratch, residuals, blockSize);

    const pairOrder = (max(max(orderA, order), 1) + 3) & -4;
    const shared = ASC_FEATURE_SIMD
      ? min(max(max(plainA, plainCount), pairOrder), blockSize)
      : blockSize;
    predictLane(scratch, residuals, 0, orderA, plainA, shared);
    if (isPair) predictLane(scratch, residuals, 1, order, plainCount, shared);
    if (ASC_FEATURE_SIMD) predictPair(scratch, residuals, pairOrder, shared, blockSize);
    const to = output + 4 * channel;
    if (
      !writeChannels(scratch, blockSize, mode, scaleA, scale, depth, to, 4 * channelCount, isPair)
    )
      isInRange = false;
  }
  const padding = read(-position & 7);
  const end = ((position >> 3) as i32) + 2;
  if (position + 16 > limit) return CUT_OFF;
  if (crc16(input + start, end - start) !== 0) return BAD_CRC;
  return padding ? BAD_SUBFRAME : isInRange ? end : OUT_OF_RANGE;
}

function silenceSecondLane(samples: usize, residuals: usize, blockSize: i32): void {
  for (let i = 0; i < blockSize; i++) {
    store<f64>(samples + 16 * i, 0, 8);
    store<u32>(residuals + 8 * i, 0, 4);
  }
}
