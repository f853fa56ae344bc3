/** The options of the encoders and decoders, and the encoders' checks. */
import {
  checkInteger,
  checkOptions,
  CodecError,
  readFlag,
  refuseOption,
  type OutputLimitOptions,
  type TruncationOptions,
} from '@dopql/internal';
import type { Variant } from './variants.js';

const VARIANT_NAMES = ['rfc1924', 'ascii85', 'z85'];

/** Options of every encoder. */
export interface EncodeOptions {
  /** The most characters in a line. `\n` separates lines, and does not end the last. Default 0: one line. */
  wrap?: number;
  /** Adds zero bytes up to a multiple of four. They come back when decoding. Default false. */
  pad?: boolean;
}

/** Options of the Ascii85 encoder. */
export interface Ascii85EncodeOptions extends EncodeOptions {
  /**
   * `true` puts `<~` before the text and `~>` after it, as in PostScript. `'end'` writes only `~>`,
   * as in PDF. A line break never splits either. Default false.
   */
  frame?: boolean | 'end';
}

/** Options of the Z85 encoder. */
export interface Z85EncodeOptions extends EncodeOptions {
  /** Adds zero bytes up to a multiple of four. Without it, Z85 refuses any other length. */
  pad?: boolean;
}

/** Options of every one-call decoder. */
export interface DecodeOptions extends OutputLimitOptions, TruncationOptions {}

/** The options of all variants together. */
export type AnyEncodeOptions = Ascii85EncodeOptions & Z85EncodeOptions;

/** Checks `options` and fills in the defaults. Only Ascii85 has a frame. */
export function readOptions(
  variant: Variant,
  options: AnyEncodeOptions,
): Required<AnyEncodeOptions> {
  checkVariant(variant, options, 'encode');
  const frame = variant.adobe && readFrame(options.frame);
  const pad = readFlag(options.pad, 'pad');
  const wrap = options.wrap === undefined ? 0 : checkInteger(options.wrap, 'wrap', 0, 2 ** 31 - 1);
  return { frame, pad, wrap: frame && wrap === 1 ? 2 : wrap };
}

/** The steps and the CLI choose a variant by an option, but here each variant has its own functions. */
export function checkVariant({ id }: Variant, options: object, verb: 'encode' | 'decode'): void {
  checkOptions(options);
  const { variant } = options as { variant?: unknown };
  const owner = variant === 'ascii85' || variant === 'z85' ? `${variant}.` : 'the top-level ';
  refuseOption(options, 'variant', `use ${owner}${verb}`, VARIANT_NAMES[id]);
}

function readFrame(frame: unknown = false): boolean | 'end' {
  if (typeof frame === 'boolean' || frame === 'end') return frame;
  const message = "frame must be true, false or 'end'";
  throw new CodecError('INVALID_ARGUMENT', message, { option: 'frame' });
}
