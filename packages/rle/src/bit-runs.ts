/** Runs of bits, highest bit first. Each run is a byte: its colour on top, its length below. */
import {
  asBytes,
  bytesToEncode,
  ByteWriter,
  CodecError,
  outputLimit,
  truncated,
  type BytesInput,
  type BytesOrString,
  type OutputLimitOptions,
} from '@dopql/internal';
import { fillRun, measureThenFill } from './runs.js';

const COLOUR = 0x80;
const MAX_RUN = 0x7f;

function writeRun(runs: ByteWriter, colour: number, length: number): void {
  for (; length > 0; length -= MAX_RUN) runs.writeByte(colour | Math.min(length, MAX_RUN));
}

function encode(input: BytesOrString): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  const runs = new ByteWriter();
  let colour = 0;
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    // A set bit marks where the colour differs from the bit before, so clz finds each change.
    let changes = bytes[at] ^ ((bytes[at] >> 1) | colour);
    let counted = 0;
    while (changes !== 0) {
      const change = Math.clz32(changes) - 24;
      writeRun(runs, colour, length + change - counted);
      colour ^= COLOUR;
      length = 0;
      counted = change;
      changes ^= 0x80 >> change;
    }
    length += 8 - counted;
  }
  writeRun(runs, colour, length);
  return runs.take();
}

/** Sets `count` bits from bit `used` of the byte at `at` on. Later bytes are still zero. */
function setBits(output: Uint8Array, at: number, used: number, count: number): void {
  const wholeBytes = (used + count) >> 3;
  output[at] |= 0xff >> used;
  if (wholeBytes > 0) fillRun(output, at + 1, wholeBytes, 0xff);
  output[at + wholeBytes] &= 0xff00 >> ((used + count) & 7);
}

function decode(input: BytesInput, options: OutputLimitOptions = {}): Uint8Array<ArrayBuffer> {
  const runs = asBytes(input);
  return measureThenFill(outputLimit(options), (output) => {
    let length = 0;
    let usedBits = 0;
    for (let offset = 0; offset < runs.length; offset++) {
      const count = runs[offset] & MAX_RUN;
      if (count === 0) {
        throw new CodecError('INVALID_DATA', `the run at offset ${offset} is empty`, { offset });
      }
      if (output && runs[offset] & COLOUR) setBits(output, length, usedBits, count);
      length += (usedBits + count) >> 3;
      usedBits = (usedBits + count) & 7;
    }
    if (usedBits > 0) throw truncated("the last byte's runs", runs.length);
    return length;
  });
}

/** Runs of equal bits, as in a black-and-white image. */
export const bitRuns = { encode, decode };
