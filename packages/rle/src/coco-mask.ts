/**
 * The run-length masks of the COCO data set. Runs go down the columns, and alternate between
 * background and foreground, background first. In the string form, each count from the fourth on is
 * stored less the count two before it. That signed number is cut into 5-bit digits, lowest first,
 * and a character is 48 plus its digit, plus 32 if another digit follows.
 *
 *     0110
 *     0111    counts 3 2 1 3 1 1 1    stored 3 2 1 1 0 -2 0    text 32110N0
 *     0010
 */
import {
  allocateBytes,
  asciiToString,
  ByteWriter,
  checkInteger,
  checkOptions,
  checkOutputLength,
  CodecError,
  outputLimit,
  truncated,
  wrongType,
  type BytesInput,
  type OutputLimitOptions,
} from '@dopql/internal';
import { asElements, checkRunLength, describe, isTypedArray } from './elements.js';

/** The size of a mask, in pixels. */
export interface MaskSize {
  width: number;
  height: number;
}

/** A mask as COCO's JSON files hold it. */
export interface CocoMask {
  /** The height comes first. */
  size: [height: number, width: number];
  counts: string;
}

/** What `cocoMask.decode` reads. */
export interface CocoMaskInput {
  /** `[height, width]`. */
  size: readonly number[];
  /** The string, its ASCII bytes, or the run lengths in an array or a typed array of 16 bits or more. */
  counts: string | BytesInput | readonly number[];
}

/** Options of `cocoMask.decode`. If `width` or `height` is given, the mask must have that size. */
export interface CocoMaskDecodeOptions extends OutputLimitOptions, Partial<MaskSize> {}

const FIRST_CHARACTER = 48;
const RADIX = 32;
/** In the last digit of a number. */
const SIGN = 16;
const MORE = 32;
/** Counts before this one are stored whole. */
const FIRST_RELATIVE = 3;
/** The weight of the tenth digit. A longer number would not be exact. */
const MAX_WEIGHT = RADIX ** 9;
const MAX_SIDE = 2 ** 32 - 1;

function writeNumber(text: ByteWriter, value: number): void {
  for (; value < -SIGN || value >= SIGN; value = Math.floor(value / RADIX)) {
    text.writeByte(FIRST_CHARACTER + MORE + (value & (RADIX - 1)));
  }
  text.writeByte(FIRST_CHARACTER + (value & (RADIX - 1)));
}

function checkPixelCount(length: number, width: number, height: number): void {
  if (length === width * height) return;
  const advice =
    length === 4 * width * height ? '; it looks like RGBA data, so pass only one channel' : '';
  const message = `the mask has ${length} elements, but ${width} x ${height} pixels need ${width * height}${advice}`;
  throw new CodecError('LENGTH_MISMATCH', message);
}

/** Labels, soft edges and probabilities need a choice that only the caller can make. */
function checkForeground(pixel: unknown, earlier: unknown, offset: number): void {
  const isWhole = pixel === true || typeof pixel === 'bigint' || Number.isInteger(pixel);
  const isValid = isWhole && Number(pixel) > 0;
  if (isValid && earlier === undefined) return;
  const found = describe(pixel) + (isValid ? ` and another is ${describe(earlier)}` : '');
  const message = `a mask holds 0 and one positive integer, but the pixel at offset ${offset} is ${found}; apply a threshold or select one label first`;
  throw new CodecError('INVALID_DATA', message, { offset });
}

function encode(
  mask: BytesInput | readonly number[] | readonly boolean[],
  options: MaskSize,
): CocoMask {
  if (isTypedArray((mask as { data?: unknown } | undefined)?.data)) {
    const message =
      'the mask must have one element for each pixel; from an ImageData, take one channel of its data, and pass { width, height }';
    throw new CodecError('INVALID_ARGUMENT', message);
  }
  const pixels = asElements(mask, 'the mask');
  checkOptions(options);
  const width = checkInteger(options.width, 'width', 0, MAX_SIDE);
  const height = checkInteger(options.height, 'height', 0, MAX_SIDE);
  checkPixelCount(pixels.length, width, height);

  const text = new ByteWriter();
  // The last count of the background, and of the foreground.
  const previous = [0, 0];
  let runs = 0;
  let runStart = 0;
  function endRun(end: number): void {
    writeNumber(text, end - runStart - (runs < FIRST_RELATIVE ? 0 : previous[runs & 1]));
    previous[runs++ & 1] = end - runStart;
    runStart = end;
  }

  let current: unknown = 0;
  let foreground: unknown;
  for (let x = 0; x < width && height > 0; x++) {
    for (let y = 0, at = x; y < height; y++, at += width) {
      if (pixels[at] === current) continue;
      current = pixels[at];
      const isSet = current !== 0 && current !== false && current !== 0n;
      if (isSet && (foreground === undefined || current !== foreground)) {
        checkForeground(current, foreground, at);
        foreground = current;
      }
      if (Number(isSet) !== (runs & 1)) endRun(x * height + y);
    }
  }
  endRun(pixels.length);
  return { size: [height, width], counts: asciiToString(text.take()) };
}

function invalidCounts(offset: number, problem: string): CodecError {
  return new CodecError('INVALID_DATA', `counts has ${problem} at offset ${offset}`, { offset });
}

function readCompressed(text: string | ArrayLike<number>, take: (count: number) => void): void {
  const previous = [0, 0];
  for (let at = 0, run = 0; at < text.length; run++) {
    const start = at;
    let count = run < FIRST_RELATIVE ? 0 : previous[run & 1];
    for (let weight = 1, digit = MORE; digit & MORE; weight *= RADIX, at++) {
      if (at === text.length) throw truncated('a count', at);
      if (weight > MAX_WEIGHT) throw invalidCounts(start, 'a number that is too long');
      digit = (typeof text === 'string' ? text.charCodeAt(at) : text[at]) - FIRST_CHARACTER;
      if (digit < 0 || digit >= 2 * MORE) throw invalidCounts(at, 'a character outside "0" to "o"');
      count += weight * (digit & MORE ? digit - MORE : (digit ^ SIGN) - SIGN);
    }
    take((previous[run & 1] = checkRunLength(count, start)));
  }
}

function forEachCount(input: unknown, take: (count: number) => void): void {
  if (typeof input === 'string') return readCompressed(input, take);
  const counts = asElements(input, 'counts', 'a string, bytes or an array');
  const isBytes = isTypedArray(counts) && counts.byteLength === counts.length;
  if (isBytes) return readCompressed(counts as ArrayLike<number>, take);
  for (let run = 0; run < counts.length; run++) take(checkRunLength(counts[run], run));
}

function readSize(encoded: CocoMaskInput, expected: Partial<MaskSize>): MaskSize {
  checkOptions(encoded, 'the mask');
  if (Array.isArray(encoded)) {
    const message =
      'the mask must be { size, counts }, not an array; wrap a list of counts as { size: [height, width], counts }; polygons are not supported';
    throw new CodecError('INVALID_ARGUMENT', message);
  }
  const { size } = encoded;
  if (!Array.isArray(size) || size.length !== 2) {
    throw wrongType('size', 'the two numbers [height, width]', size);
  }
  const [height, width] = [0, 1].map((i) => checkInteger(size[i], `size[${i}]`, 0, MAX_SIDE));
  for (const [option, found] of [['width', width] as const, ['height', height] as const]) {
    const wanted = expected[option];
    if (wanted === undefined || checkInteger(wanted, option, 0, MAX_SIDE) === found) continue;
    const message = `the mask has a ${option} of ${found}, not ${wanted}; its size is [height, width]`;
    throw new CodecError('LENGTH_MISMATCH', message, { option });
  }
  return { width, height };
}

function decode(
  encoded: CocoMaskInput,
  options: CocoMaskDecodeOptions = {},
): Uint8Array<ArrayBuffer> {
  const limit = outputLimit(options);
  const { width, height } = readSize(encoded, options);
  let total = 0;
  forEachCount(encoded.counts, (count) => (total += count));
  if (total !== width * height) {
    const message = `the counts add up to ${total} pixels, but a size of [${height}, ${width}] has ${width * height}`;
    throw new CodecError('LENGTH_MISMATCH', message);
  }
  checkOutputLength(total, limit);

  const mask = allocateBytes(total);
  let runStart = 0;
  let isSet = false;
  forEachCount(encoded.counts, (count) => {
    if (isSet) fillColumns(mask, width, height, runStart, count);
    runStart += count;
    isSet = !isSet;
  });
  return mask;
}

/** Sets `count` pixels from `start` on, both counted down the columns. */
function fillColumns(
  mask: Uint8Array,
  width: number,
  height: number,
  start: number,
  count: number,
): void {
  for (let x = Math.floor(start / height), y = start % height; count > 0; x++, y = 0) {
    const rows = Math.min(count, height - y);
    for (let i = 0, at = y * width + x; i < rows; i++, at += width) mask[at] = 1;
    count -= rows;
  }
}

/**
 * COCO's segmentation masks, as pycocotools reads and writes them. A mask has one element for each
 * pixel, row by row. `encode` takes 0 and one other value, such as 1 or 255. `decode` gives 0 and 1.
 *
 * @example
 * ```js
 * import { cocoMask } from '@dopql/rle';
 *
 * const encoded = cocoMask.encode([0, 1, 1, 0, 0, 1], { width: 3, height: 2 });
 * console.log(JSON.stringify(encoded)); // => {"size":[2,3],"counts":"2111"}
 * console.log(cocoMask.decode(encoded).join('')); // => 011001
 * ```
 */
export const cocoMask = { encode, decode };
