/** Zero runs without the kernel: the encoder for short inputs and the steps, and the decoder. */
import {
  asBytes,
  ByteWriter,
  outputLimit,
  type BytesInput,
  type OutputLimitOptions,
} from '@dopql/internal';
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

export function encodeShort(values: Uint8Array): Uint8Array<ArrayBuffer> {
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
    if (value >= Format.FirstEscaped) symbols.writeByte(Format.Escape);
    symbols.writeByte(
      value >= Format.FirstEscaped ? value - Format.FirstEscaped : value + Format.Shift,
    );
  }
  writeRun(symbols, run);
  return symbols.take();
}

export function writeRun(symbols: ByteWriter, run: number): void {
  for (let rest = run + 1; rest > 1; rest = Math.floor(rest / 2)) symbols.writeByte(rest & 1);
}

/** Returns the values that the symbols stand for. Their number is checked against the limit first. */
export function decode(
  input: BytesInput,
  options: OutputLimitOptions = {},
): Uint8Array<ArrayBuffer> {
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
