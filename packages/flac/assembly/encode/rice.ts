/** Partitioned Rice codes (section 9.2.7): chooses the partitions and their parameters, and writes them. */
import { writeBits, writeRiceCodes } from './bits';
import {
  addressOf,
  length,
  MAX_SEGMENTS,
  Model,
  PARAMETERS,
  RESIDUALS,
  segmentCount,
  SUMS,
} from './signal';

/** The largest parameters that the 4-bit and the 5-bit field can hold. */
const MAX_SHORT_PARAMETER = 14;
const MAX_PARAMETER = 30;
const MERGED = memory.data(8 * MAX_SEGMENTS, 8);

/** Sets the model's partitions and parameters from its sums, and returns the estimated bits. */
export function choosePartitions(model: Model, depth: i32): f64 {
  // Decoders of CD audio may not know the 5-bit field, which came later.
  const limit = depth <= 17 ? MAX_SHORT_PARAMETER : MAX_PARAMETER;
  let sums = addressOf(model) + SUMS;
  let best = Infinity;
  for (let count = segmentCount; count > 0; count >>= 1) {
    const size = length / count;
    const inverse = 1.0 / (size as f64);
    let bits: f64 = 0;
    let largest = 0;
    for (let i = 0; i < count; i++) {
      // With parameter k, a residual r takes k + 1 + (r >> k) bits. On average that is
      // k + 1/2 + (r + 1/2) / 2^k, which is least where 2^k <= r + 1/2 < 2^(k + 1).
      const samples = (i === 0 ? size - model.order : size) as f64;
      const sum = load<f64>(sums + 8 * i) + 0.5 * samples;
      const parameter = min(31 - clz((min(sum * inverse, 2e9) as i32) | 1), limit);
      bits += samples * (parameter + 0.5) + sum / ((1 << parameter) as f64);
      largest = max(largest, parameter);
      store<u8>(addressOf(model) + count + i, parameter, PARAMETERS);
    }
    bits += count * fieldWidth(largest);
    if (bits <= best) {
      best = bits;
      model.partitionOrder = ctz(count);
    }
    for (let i = 0; i < count >> 1; i++) {
      store<f64>(8 * i, load<f64>(sums + 16 * i) + load<f64>(sums + 16 * i, 8), MERGED);
    }
    sums = MERGED;
  }
  return best + 6;
}

// @inline
function fieldWidth(largestParameter: i32): i32 {
  return largestParameter > MAX_SHORT_PARAMETER ? 5 : 4;
}

export function writeResiduals(model: Model): void {
  const count = 1 << model.partitionOrder;
  const parameters = addressOf(model) + PARAMETERS + count;
  const residuals = addressOf(model) + RESIDUALS;
  let largest = 0;
  for (let i = 0; i < count; i++) largest = max(largest, load<u8>(parameters + i) as i32);
  writeBits(fieldWidth(largest) - 4, 2);
  writeBits(model.partitionOrder, 4);

  const size = length / count;
  for (let i = 0; i < count; i++) {
    const parameter = load<u8>(parameters + i) as u32;
    writeBits(parameter, fieldWidth(largest));
    const start = i === 0 ? model.order : i * size;
    writeRiceCodes(residuals + 4 * start, residuals + 4 * (i + 1) * size, parameter);
  }
}
