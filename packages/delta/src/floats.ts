/**
 * TIFF's predictor 3, for floating point (Adobe's TIFF Technical Note 3). A row is sorted into
 * planes, the highest byte of every sample first, and then all its bytes become differences.
 */
import {
  allocateBytes,
  asBytes,
  bytesToEncode,
  checkInteger,
  checkLittleEndian,
  readFlag,
  refuseOption,
  type BytesInput,
  type BytesOrString,
} from '@dopql/internal';
import { add, readRows, subtract, type Rows } from './rows.js';

/** Options of both directions of {@link floatPredictor}. */
export interface FloatPredictorOptions extends Rows {
  /** Bytes in a sample, up to 8. TIFF has 2, 3, 4 and 8. Default 4. */
  width?: number;
  /** Whether a sample's highest byte comes first. The differences are the same in either order. */
  bigEndian?: boolean;
}

function transform(
  input: Uint8Array,
  options: FloatPredictorOptions,
  isEncoding: boolean,
): Uint8Array<ArrayBuffer> {
  const { stride, rowLength } = readRows(options);
  const { width = 4 } = options;
  checkInteger(width, 'width', 1, 8);
  refuseOption(options, 'bits', 'give the width of a sample in bytes', 8 * width);
  const bigEndian = readFlag(options.bigEndian, 'bigEndian');
  // The default order is that of a Float32Array only on a little-endian host.
  if (options.bigEndian === undefined) checkLittleEndian();
  const sampleCount = Math.floor(input.length / width);
  const output = allocateBytes(input.length);
  output.set(input);
  const buffer = allocateBytes(Math.min(rowLength, sampleCount) * width);
  for (let done = 0; done < sampleCount; done += rowLength) {
    const count = Math.min(rowLength, sampleCount - done);
    const row = output.subarray(done * width, (done + count) * width);
    if (!isEncoding) add(row, stride, row.length, stride);
    buffer.set(row);
    for (let plane = 0; plane < width; plane++) {
      const first = plane * count;
      const byte = bigEndian ? plane : width - 1 - plane;
      if (isEncoding) for (let i = 0; i < count; i++) row[first + i] = buffer[i * width + byte];
      else for (let i = 0; i < count; i++) row[i * width + byte] = buffer[first + i];
    }
    if (isEncoding) subtract(row, stride, row.length, stride);
  }
  return output;
}

/** TIFF's predictor 3. It works on the bytes of floats, so every bit survives, a NaN's too. */
export const floatPredictor = {
  /** Turns the bytes of samples into differences. */
  encode: (samples: BytesOrString, options: FloatPredictorOptions = {}): Uint8Array<ArrayBuffer> =>
    transform(bytesToEncode(samples), options, true),
  /** Restores the bytes of the samples. */
  decode: (deltas: BytesInput, options: FloatPredictorOptions = {}): Uint8Array<ArrayBuffer> =>
    transform(asBytes(deltas), options, false),
};
