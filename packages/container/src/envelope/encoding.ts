/** Reads a file as text, however an editor or a shell saved it. */
import {
  asBytes,
  asStringOrBytes,
  decodeText,
  type BytesInput,
  type BytesOrString,
} from '@dopql/internal';

const SAMPLE_LENGTH = 512;

/**
 * Names the encoding of a `.dopql` or `.dopqlz` file for `TextDecoder`, from its first bytes: by its
 * byte-order mark, or else by the zero halves that ASCII has in UTF-16.
 */
export function detectEncoding(input: BytesInput): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const bytes = asBytes(input);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const length = Math.min(bytes.length, SAMPLE_LENGTH);
  const zeros = [0, 0];
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i & 1]++;
  // Over half of the two-byte units must look like ASCII.
  if (Math.abs(zeros[0] - zeros[1]) <= length / 4) return 'utf-8';
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** A string as it is, or a file's bytes decoded. */
export function toText(value: BytesOrString): string {
  const input = asStringOrBytes(value);
  return typeof input === 'string' ? input : decodeText(input, detectEncoding(input));
}

/** The machine reads UTF-8 as it is, so only UTF-16 needs decoding. */
export function toSource(value: BytesOrString): string | Uint8Array {
  const input = asStringOrBytes(value);
  return typeof input !== 'string' && detectEncoding(input) === 'utf-8' ? input : toText(input);
}
