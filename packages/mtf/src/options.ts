/** The options of both directions, and their checks. */
import { CodecError, outputArray, wrongType, type IntoOptions } from '@dopql/internal';

/** A starting list, front first: bytes, numbers from 0 to 255, or characters up to U+00FF. */
export type Alphabet = Uint8Array | readonly number[] | string;

/** Chooses the starting list. */
export interface AlphabetOptions {
  /** The starting list, without duplicates. Default: all 256 bytes, rising. */
  alphabet?: Alphabet;
}

/** Options of `encode` and `decode`. */
export interface MtfOptions extends AlphabetOptions, IntoOptions {}

/** The starting list as a fresh array, which the caller may reorder. */
export function startingList(alphabet: Alphabet | undefined): Uint8Array {
  if (alphabet === undefined) {
    const list = new Uint8Array(256);
    for (let byte = 0; byte < 256; byte++) list[byte] = byte;
    return list;
  }
  const isText = typeof alphabet === 'string';
  if (
    !isText &&
    !Array.isArray(alphabet) &&
    !(ArrayBuffer.isView(alphabet) && 'length' in alphabet)
  ) {
    throw wrongType('alphabet', 'a Uint8Array, an array of numbers or a string', alphabet);
  }
  // A longer alphabet has a duplicate, so the loop throws before it writes past the end.
  const list = new Uint8Array(Math.min(alphabet.length, 256));
  const seen = new Int32Array(256 / 32);
  for (let i = 0; i < alphabet.length; i++) {
    const byte: unknown = isText ? alphabet.charCodeAt(i) : alphabet[i];
    if (typeof byte !== 'number' || byte !== (byte & 0xff)) {
      throw badAlphabet(`entry ${i} is not a byte from 0 to 255`);
    }
    const bit = 1 << (byte & 31);
    if (seen[byte >> 5] & bit) throw badAlphabet(`entry ${i} repeats ${hex(byte)}`);
    seen[byte >> 5] |= bit;
    list[i] = byte;
  }
  return list;
}

/** The result array, and where to read the input so that no write gets ahead of the reads. */
export function sourceAndTarget(
  input: Uint8Array,
  options: IntoOptions,
): [source: Uint8Array, target: Uint8Array<ArrayBuffer>] {
  const target = outputArray(options, input.length);
  if (options.into === undefined || target.buffer !== input.buffer) return [input, target];
  const lead = target.byteOffset - input.byteOffset;
  if (lead <= 0 || lead >= input.length) return [input, target];
  target.set(input);
  return [target, target];
}

/** The error for an input byte that the list does not hold. */
export function notInAlphabet(byte: number, offset: number): CodecError {
  const message = `byte ${hex(byte)} at offset ${offset} is not in the alphabet`;
  return new CodecError('INVALID_DATA', message, { offset });
}

/** The error for a rank that points past a list of `size` entries. */
export function rankPastAlphabet(rank: number, offset: number, size: number): CodecError {
  const message = `rank ${rank} at offset ${offset} is past the end of an alphabet of size ${size}`;
  return new CodecError('INVALID_DATA', message, { offset });
}

function badAlphabet(fault: string): CodecError {
  return new CodecError('INVALID_ARGUMENT', `alphabet ${fault}`, { option: 'alphabet' });
}

function hex(byte: number): string {
  return `0x${byte.toString(16).padStart(2, '0')}`;
}
