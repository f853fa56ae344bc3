/**
 * Zero runs, the stage after move-to-front in `.dopqlz`; the README has the format. A run of n zeros
 * becomes the binary digits of n + 1, lowest first, without the leading 1. Other values move up by
 * two, and those that would not fit follow an escape.
 */
import {
  allocateBytes,
  ByteWriter,
  checkBytes,
  checkOutputLength,
  CodecError,
  outputLimit,
  truncated,
  type OutputLimitOptions,
} from '@dopql/internal';
import { kernel } from './generated/zero-runs.js';

const SHIFT = 2;
const ESCAPE = 255;
const FIRST_ESCAPED = ESCAPE - SHIFT;

/** Shorter inputs are done before the kernel would have loaded. */
const KERNEL_THRESHOLD = 2048;
/** Values go through the kernel this many at a time, which stay in the cache. */
const WINDOW = 2 ** 15;
const SLACK = 64;
/** From this digit of a run on, its weight no longer fits a 32-bit shift. */
const WIDE_DIGIT = 30;

/** Returns the symbols for `values`: at most two for each, and far fewer where most are zero. */
function encode(values: Uint8Array): Uint8Array<ArrayBuffer> {
  checkBytes(values);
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
    if (value >= FIRST_ESCAPED) symbols.writeByte(ESCAPE);
    symbols.writeByte(value >= FIRST_ESCAPED ? value - FIRST_ESCAPED : value + SHIFT);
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

/** Returns the values for `symbols`. Their number is checked against the limit first. */
function decode(symbols: Uint8Array, options: OutputLimitOptions = {}): Uint8Array<ArrayBuffer> {
  checkBytes(symbols);
  const limit = outputLimit(options);
  const length = expand(symbols, undefined);
  checkOutputLength(length, limit);
  const values = allocateBytes(length);
  expand(symbols, values);
  return values;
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
    let value = symbol - SHIFT;
    const isDigit = value >> 31;
    if (symbol === ESCAPE) value += readEscaped(symbols, ++i);
    else if (symbol === SHIFT) throw badSymbol(symbol, i, 'stands for no value');
    if (values !== undefined) values[length] = value & ~isDigit;
    if (place >= WIDE_DIGIT && isDigit) length += (symbol + 1) * 2 ** place;
    else length += ((symbol & isDigit) + 1) << (place & isDigit);
    place = (place + 1) & isDigit;
  }
  return length;
}

function readEscaped(symbols: Uint8Array, offset: number): number {
  if (offset === symbols.length) throw truncated('an escaped value', offset);
  if (FIRST_ESCAPED + symbols[offset] <= 255) return symbols[offset];
  throw badSymbol(symbols[offset], offset, 'cannot follow an escape');
}

function badSymbol(symbol: number, offset: number, fault: string): CodecError {
  const message = `zero-run symbol ${symbol} at offset ${offset} ${fault}`;
  return new CodecError('INVALID_DATA', message, { offset });
}

/** Codes each run of zeros in a number of symbols that is logarithmic in its length. */
export const zeroRuns = { encode, decode };
