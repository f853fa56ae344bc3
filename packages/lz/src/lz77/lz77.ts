/** LZ77 (Ziv and Lempel, 1977), in a format of our own; see FORMAT.md. */
import {
  asBytes,
  BitWriter,
  ByteReader,
  bytesToEncode,
  ByteWriter,
  outputLimit,
  type BytesInput,
  type BytesOrString,
  type OutputLimitOptions,
} from '@dopql/internal';
import { BitReader } from '../bit-reader.js';
import { appendCopy, outputFor } from '../copy.js';
import { expectPadding, invalidData, lastOffset, readLength, readSetting } from '../fields.js';
import { Matcher } from './matcher.js';
import { readNumber, sizeWidth, writeNumber } from './numbers.js';
import { LOOK_AHEADS, WINDOWS, readSettings, type Lz77Options } from './settings.js';
import { decodeTriples, encodeTriples } from './triples.js';

const VERSION = 1;

function encode(input: BytesOrString, options: Lz77Options = {}): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  const settings = readSettings(options);
  const output = new ByteWriter(Math.ceil(bytes.length * 0.6) + 64);
  output.writeByte(VERSION);
  output.writeVarint(settings.window);
  output.writeVarint(settings.lookAhead);
  output.writeVarint(bytes.length);

  const bits = new BitWriter(output);
  const matcher = new Matcher(bytes, settings);
  const [lengthWidth, offsetWidth] = [
    sizeWidth(settings.lookAhead),
    sizeWidth(settings.window - 1),
  ];
  for (let at = 0; at < bytes.length; at++) {
    const length = matcher.find(at);
    writeNumber(bits, length, lengthWidth);
    if (length > 0) writeNumber(bits, matcher.offset - 1, offsetWidth);
    at += length;
    if (at < bytes.length) bits.write(bytes[at], 8);
  }
  bits.padToByte();
  return output.take();
}

function decode(input: BytesInput, options: OutputLimitOptions = {}): Uint8Array<ArrayBuffer> {
  const bytes = asBytes(input);
  const limit = outputLimit(options);
  const reader = new ByteReader(bytes);
  reader.expectVersion(VERSION, 'LZ77');
  const window = readSetting(reader, 'the window', WINDOWS);
  const lookAhead = readSetting(reader, 'the look-ahead', LOOK_AHEADS);
  const total = readLength(reader, limit);

  const bits = new BitReader(bytes, reader.offset * 8);
  const output = outputFor(total, bytes);
  const [lengthWidth, offsetWidth] = [sizeWidth(lookAhead), sizeWidth(window - 1)];
  while (output.length < total) {
    const length = readNumber(bits, lengthWidth);
    if (length > 0) {
      const offset = readNumber(bits, offsetWidth) + 1;
      if (length > lookAhead || length > total - output.length) {
        throw invalidData('the match', lastOffset(bits), 'is too long');
      }
      if (offset > window || offset > output.length) {
        throw invalidData('the match', lastOffset(bits), 'starts before the window');
      }
      appendCopy(output, output.length - offset, length);
    }
    if (output.length < total) output.writeByte(bits.read(8, 'a triple'));
  }
  expectPadding(bits);
  return output.bytes;
}

/**
 * LZ77: each step copies the longest match from a sliding window, then adds one byte.
 *
 * @example
 * ```js
 * import { lz77 } from '@dopql/lz';
 *
 * const packed = lz77.encode('to be or not to be');
 * console.log(new TextDecoder().decode(lz77.decode(packed))); // => to be or not to be
 * ```
 */
export const lz77 = {
  /** Compresses any bytes. The result states its version, window, look-ahead and length. */
  encode,
  /** Restores what `encode` wrote. */
  decode,
  /** The triples that `encode` would write, as data. */
  encodeTriples,
  /** The bytes that a list of triples stands for. An error's `offset` counts triples. */
  decodeTriples,
};
