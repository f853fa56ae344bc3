/** The options of the encoders, and their checks. */
import { checkInteger, checkOptions, readFlag } from '@dopql/internal';
import type { Variant } from './variants.js';

/** Options of every encoder. */
export interface EncodeOptions {
  /** The most characters in a line. `\n` separates lines, and does not end the last. Default 0: one line. */
  wrap?: number;
}

/** Options of the Ascii85 encoder. */
export interface Ascii85EncodeOptions extends EncodeOptions {
  /** Puts `<~` before the text and `~>` after it. A line break never splits either. Default false. */
  frame?: boolean;
}

/** Options of the Z85 encoder. */
export interface Z85EncodeOptions extends EncodeOptions {
  /** Adds zero bytes up to a multiple of four. They come back when decoding. Default false. */
  pad?: boolean;
}

/** The options of all variants together. */
export type AnyEncodeOptions = Ascii85EncodeOptions & Z85EncodeOptions;

/** Checks `options` and fills in the defaults. Those of other variants are off. */
export function readOptions(
  variant: Variant,
  options: AnyEncodeOptions,
): Required<AnyEncodeOptions> {
  checkOptions(options);
  const frame = variant.adobe && readFlag(options.frame, 'frame');
  const pad = !variant.shortGroup && readFlag(options.pad, 'pad');
  const wrap = options.wrap === undefined ? 0 : checkInteger(options.wrap, 'wrap', 0, 2 ** 31 - 1);
  return { frame, pad, wrap: frame && wrap === 1 ? 2 : wrap };
}
