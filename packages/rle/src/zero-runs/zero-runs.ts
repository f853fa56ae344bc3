/**
 * Zero runs, the stage after move-to-front in `.dopqlz`; the README has the format. A run of n zeros
 * becomes the binary digits of n + 1, lowest first, without the leading 1. Other values move up by
 * two, and those that would not fit follow an escape.
 */
import {
  asBytes,
  bytesToEncode,
  ByteWriter,
  outputLimit,
  type BytesInput,
  type BytesOrString,
  type OutputLimitOptions,
} from '@dopql/internal';
import { kernel } from '../generated/zero-runs.js';
import { measureThenFill } from '../runs.js';
import { readEscaped } from './escapes.js';

/** An enum is inlined, where the bundler makes constants variables that a loop must keep loading. */
const enum Format {
  Shift = 2,
  Escape = 255,
  FirstEscaped = 253,
  /** From this digit of a run on, its weight no longer fits a 32-bit shift. */
  WideDigit = 30,
}

/** Shorter inputs are done before the kernel would have loaded. */
const KERNEL_THRESHOLD = 2048;
/** Values go through the kernel this many at a time, which stay in the cache. */
const WINDOW = 2 ** 15;
const SLACK = 64;

/** Returns the symbols for the input: at most two for a byte, and far fewer where most are zero. */
function encode(input: BytesOrString): Uint8Array<ArrayBuffer> {
  const values = bytesToEncode(input);
  const symbols = new ByteWriter();
  const lastRun = (values.length < KERNEL_THRESHOLD ? encodeShort : encodeLong)(values, symbols);
  writeRun(symbols, lastRun);
  return symbols.take();
}

/** Codes up to the last value that is not zero, and returns how many zeros follow it. */
function encodeShort(values: Uint8Array, symbols: ByteWriter): number {
  let run = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value === 0) {
      run++;
      continue;
    }
    writeRun(symbols, run);
    run = 0;
    if (value >= Format.FirstEscaped) symbols.writeByte(Format.Escape);
    symbols.writeByte(
      value >= Format.FirstEscaped ? value - Format.FirstEscaped : value + Format.Shift,
    );
  }
  return run;
}

/** As {@link encodeShort}. Runs may span any number of windows, so their ends are joined here. */
function encodeLong(values: Uint8Array, symbols: ByteWriter): number {
  return kernel.use(3 * WINDOW + 2 * SLACK, ({ bytes, base, exports }) => {
    const output = base + WINDOW + SLACK;
    let run = 0;
    for (let offset = 0; offset < values.length; offset += WINDOW) {
      const window = values.subarray(offset, offset + WINDOW);
      bytes.set(window, base);
      const end = base + window.length;
      const leading = exports.leadingZeros(base, end);
      run += leading;
      if (leading === window.length) continue;
      writeRun(symbols, run);
      run = exports.trailingZeros(base, end);
      symbols.writeBytes(bytes.subarray(output, exports.encode(base + leading, end - run, output)));
    }
    return run;
  });
}

function writeRun(symbols: ByteWriter, run: number): void {
  for (let rest = run + 1; rest > 1; rest = Math.floor(rest / 2)) symbols.writeByte(rest & 1);
}

/** Returns the values that the symbols stand for. Their number is checked against the limit first. */
function decode(input: BytesInput, options: OutputLimitOptions = {}): Uint8Array<ArrayBuffer> {
  const symbols = asBytes(input);
  return measureThenFill(outputLimit(options), (values) => expand(symbols, values));
}

/**
 * Returns the decoded length, which may be Infinity, and fills the zeroed `values` if given.
 *
 * Digit k of a run adds (digit + 1) × 2^k zeros: the extra ones sum to the missing leading 1, less
 * one. Digits and values alternate unpredictably, so a mask tells them apart in place of a branch.
 */
function expand(symbols: Uint8Array, values: Uint8Array | undefined): number {
  let length = 0;
  let place = 0;
  for (let i = 0; i < symbols.length; i++) {
    const symbol = symbols[i];
    let value = symbol - Format.Shift;
    const isDigit = value >> 31;
    if (symbol === Format.Escape) value += readEscaped(symbols, ++i);
    if (values !== undefined) values[length] = value & ~isDigit;
    if (place >= Format.WideDigit && isDigit) length += (symbol + 1) * 2 ** place;
    else length += ((symbol & isDigit) + 1) << (place & isDigit);
    place = (place + 1) & isDigit;
  }
  return length;
}

/** Codes each run of zeros in a number of symbols that is logarithmic in its length. */
export const zeroRuns = { encode, decode };
