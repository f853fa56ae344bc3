/** Runs as text: a decimal count, then the byte. A backslash precedes a digit or a backslash. */
import {
  asBytes,
  ByteReader,
  bytesToEncode,
  ByteWriter,
  CodecError,
  outputLimit,
  type BytesInput,
  type BytesOrString,
  type OutputLimitOptions,
} from '@dopql/internal';
import { fillRun, measureThenFill, runLength } from './runs.js';

const ZERO = 0x30;
const BACKSLASH = 0x5c;

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

function writeDecimal(text: ByteWriter, value: number): void {
  if (value >= 10) writeDecimal(text, Math.floor(value / 10));
  text.writeByte(ZERO + (value % 10));
}

function encode(input: BytesOrString): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  const text = new ByteWriter();
  for (let at = 0; at < bytes.length;) {
    const byte = bytes[at];
    const count = runLength(bytes, at, bytes.length);
    writeDecimal(text, count);
    if (isDigit(byte) || byte === BACKSLASH) text.writeByte(BACKSLASH);
    text.writeByte(byte);
    at += count;
  }
  return text.take();
}

function decode(input: BytesInput, options: OutputLimitOptions = {}): Uint8Array<ArrayBuffer> {
  const text = asBytes(input);
  return measureThenFill(outputLimit(options), (output) => {
    let length = 0;
    for (const reader = new ByteReader(text); reader.remaining > 0;) {
      const { offset } = reader;
      let count = 0;
      let byte = reader.readByte('a run');
      for (; isDigit(byte); byte = reader.readByte('a run')) count = count * 10 + byte - ZERO;
      if (count === 0) {
        const message = `the run at offset ${offset} does not start with a count above zero`;
        throw new CodecError('INVALID_DATA', message, { offset });
      }
      if (byte === BACKSLASH) byte = reader.readByte('a run');
      if (output) fillRun(output, length, count, byte);
      length += count;
    }
    return length;
  });
}

/** Count and symbol, as text: `AAABBCCCC` becomes `3A2B4C`. */
export const textRuns = { encode, decode };
