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

const SHIFT = 2;
const ESCAPE = 255;
const FIRST_ESCAPED = ESCAPE - SHIFT;

function encode(values: Uint8Array): Uint8Array<ArrayBuffer> {
  checkBytes(values);
  const symbols = new ByteWriter();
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
  writeRun(symbols, run);
  return symbols.take();
}

function writeRun(symbols: ByteWriter, run: number): void {
  for (let rest = run + 1; rest > 1; rest = Math.floor(rest / 2)) symbols.writeByte(rest % 2);
}

function decode(symbols: Uint8Array, options: OutputLimitOptions = {}): Uint8Array<ArrayBuffer> {
  checkBytes(symbols);
  const limit = Math.min(outputLimit(options), Number.MAX_SAFE_INTEGER);
  const length = expand(symbols);
  checkOutputLength(length, limit);
  const values = allocateBytes(length);
  expand(symbols, values);
  return values;
}

/** Returns the decoded length, and writes the non-zero values to `values` if that is given. */
function expand(symbols: Uint8Array, values?: Uint8Array): number {
  let length = 0;
  let weight = 1;
  for (let i = 0; i < symbols.length; i++) {
    const symbol = symbols[i];
    if (symbol < SHIFT) {
      // The missing leading 1, less one, is the sum of the weights below it.
      length += (symbol + 1) * weight;
      weight *= 2;
      continue;
    }
    let value = symbol - SHIFT;
    if (symbol === ESCAPE) value += symbols[++i];
    // Symbol 2 is a lone zero. We never write it, but other writers of .dopqlz do, so it must decode.
    if (!(value <= 255)) throw badSymbol(symbols, i);
    if (values) values[length] = value;
    length++;
    weight = 1;
  }
  return length;
}

function badSymbol(symbols: Uint8Array, offset: number): CodecError {
  if (offset === symbols.length) return truncated('an escaped value', offset);
  const symbol = symbols[offset];
  const message = `zero-run symbol ${symbol} at offset ${offset} cannot follow an escape`;
  return new CodecError('INVALID_DATA', message, { offset });
}

/** Codes runs of zeros in a number of symbols that is logarithmic in their length. */
export const zeroRuns = { encode, decode };
