/** Runs of equal elements: a count byte from 1 to 255, then one element. */
import {
  asBytes,
  bytesToEncode,
  ByteWriter,
  checkInteger,
  checkOptions,
  CodecError,
  outputLimit,
  refuseOption,
  truncated,
  type BytesInput,
  type BytesOrString,
  type OutputLimitOptions,
} from '@dopql/internal';
import { copyBytes, fillRun, measureThenFill } from './runs.js';

const MAX_COUNT = 255;
/** In place of a count: a length, and that many last bytes, too few for an element. */
const REMAINDER = 0;

/** Options of `pixelRuns`. Decoding needs the same width as encoding. */
export interface PixelOptions {
  /** Bytes in a pixel, from 1 to 255. Default 3, for RGB. */
  width?: number;
}

function pixelWidth(options: PixelOptions): number {
  checkOptions(options);
  return checkInteger(options.width ?? 3, 'width', 1, 255);
}

function encodeElements(input: BytesOrString, width: number): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  const runs = new ByteWriter();
  let start = 0;
  while (start + width <= bytes.length) {
    // Elements repeat for as long as each byte equals the one a width before it.
    const limit = Math.min(start + MAX_COUNT * width, bytes.length);
    let end = start + width;
    while (end < limit && bytes[end] === bytes[end - width]) end++;
    const count = ((end - start) / width) | 0;
    runs.writeByte(count);
    for (let i = 0; i < width; i++) runs.writeByte(bytes[start + i]);
    start += count * width;
  }
  if (start < bytes.length) {
    runs.writeBytes(Uint8Array.of(REMAINDER, bytes.length - start, ...bytes.subarray(start)));
  }
  return runs.take();
}

/** Checks the remainder at `offset`, which must end the input, and returns its length. */
function remainderLength(runs: Uint8Array, offset: number, width: number): number {
  const length = runs.length - offset - 2;
  if (length === runs[offset + 1] && length > 0 && length < width) return length;
  const message = `the run at offset ${offset} has a count of 0, but is not a valid partial last pixel`;
  throw new CodecError('INVALID_DATA', message, { offset });
}

function decodeElements(input: BytesInput, width: number, limit: number): Uint8Array<ArrayBuffer> {
  const runs = asBytes(input);
  return measureThenFill(limit, (output) => {
    let length = 0;
    for (let offset = 0; offset < runs.length; offset += 1 + width) {
      const count = runs[offset];
      if (count === REMAINDER) {
        const rest = remainderLength(runs, offset, width);
        if (output) copyBytes(output, length, runs, offset + 2, rest);
        return length + rest;
      }
      if (offset + width >= runs.length) throw truncated('a run', runs.length);
      if (output && width === 1) {
        fillRun(output, length, count, runs[offset + 1]);
      } else if (output) {
        for (let i = 0; i < count; i++)
          copyBytes(output, length + i * width, runs, offset + 1, width);
      }
      length += count * width;
    }
    return length;
  });
}

/** Runs of equal bytes, as in an image with a palette. */
export const byteRuns = {
  encode: (bytes: BytesOrString): Uint8Array<ArrayBuffer> => encodeElements(bytes, 1),
  decode: (runs: BytesInput, options: OutputLimitOptions = {}): Uint8Array<ArrayBuffer> => {
    const limit = outputLimit(options);
    refuseOption(options, 'width', 'use pixelRuns', 1);
    return decodeElements(runs, 1, limit);
  },
};

/** Runs of equal pixels of several bytes each. */
export const pixelRuns = {
  encode: (bytes: BytesOrString, options: PixelOptions = {}): Uint8Array<ArrayBuffer> =>
    encodeElements(bytes, pixelWidth(options)),
  decode: (
    runs: BytesInput,
    options: PixelOptions & OutputLimitOptions = {},
  ): Uint8Array<ArrayBuffer> => decodeElements(runs, pixelWidth(options), outputLimit(options)),
};
