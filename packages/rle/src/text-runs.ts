/** Runs as text: a decimal count and the byte. A backslash precedes a digit or a backslash. */
/* eslint-disable @typescript-eslint/unified-signatures -- callbacks need the overloads: see addedOptions */
import {
  addedOptions,
  ByteReader,
  bytesToEncode,
  ByteWriter,
  CodecError,
  outputLimit,
  readFlag,
  type BytesInput,
  type BytesOrString,
  type OutputLimitOptions,
} from '@dopql/internal';
import { fillRun, measureThenFill, runLength } from './runs.js';

/** For both verbs of {@link textRuns}. */
export interface TextRunsOptions {
  /** Puts the byte before its count, as in `A3B2C4`. */
  symbolFirst?: boolean;
}

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const ZERO = 0x30;
const BACKSLASH = 0x5c;

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

function writeDecimal(text: ByteWriter, value: number): void {
  if (value >= 10) writeDecimal(text, Math.floor(value / 10));
  text.writeByte(ZERO + (value % 10));
}

function encode(input: BytesOrString): Uint8Array<ArrayBuffer>;
function encode(input: BytesOrString, options?: TextRunsOptions): Uint8Array<ArrayBuffer>;
function encode(input: BytesOrString, options?: TextRunsOptions): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  const symbolFirst = readFlag(addedOptions(options).symbolFirst, 'symbolFirst');
  const text = new ByteWriter();
  for (let at = 0; at < bytes.length;) {
    const byte = bytes[at];
    const count = runLength(bytes, at, bytes.length);
    if (!symbolFirst) writeDecimal(text, count);
    if (isDigit(byte) || byte === BACKSLASH) text.writeByte(BACKSLASH);
    text.writeByte(byte);
    if (symbolFirst) writeDecimal(text, count);
    at += count;
  }
  return text.take();
}

function readCount(reader: ByteReader): number {
  let count = 0;
  while (isDigit(reader.bytes[reader.offset]))
    count = count * 10 + reader.bytes[reader.offset++] - ZERO;
  return count;
}

function readSymbol(reader: ByteReader): number {
  const byte = reader.readByte('a run');
  return byte === BACKSLASH ? reader.readByte('a run') : byte;
}

function invalidRun(offset: number, problem: string): CodecError {
  return new CodecError('INVALID_DATA', `the run at offset ${offset} ${problem}`, { offset });
}

/** A count stands between any two symbols, so the UTF-8 of a longer character is never valid. */
function refuseNonAscii(text: string): void {
  const offset = text.search(/[\x80-\uffff]/);
  if (offset < 0) return;
  const message = `the character at offset ${offset} is not ASCII; textRuns counts bytes, and valueRuns counts characters`;
  throw new CodecError('INVALID_DATA', message, { offset });
}

/**
 * Adds strings to the type of `decode`. As a method it is bivariant, so a decoder that takes only
 * bytes still fits, as in `let codec = textRuns; codec = byteRuns`.
 */
interface StringDecoder {
  decode(
    input: BytesOrString,
    options?: TextRunsOptions & OutputLimitOptions,
  ): Uint8Array<ArrayBuffer>;
}

function decode(
  input: BytesInput,
  options?: TextRunsOptions & OutputLimitOptions,
): Uint8Array<ArrayBuffer>;
function decode(
  input: BytesOrString,
  options: TextRunsOptions & OutputLimitOptions = {},
): Uint8Array<ArrayBuffer> {
  if (typeof input === 'string') refuseNonAscii(input);
  const text = bytesToEncode(input);
  const limit = outputLimit(options);
  const symbolFirst = readFlag(options.symbolFirst, 'symbolFirst');
  const walk = (output?: Uint8Array): number => {
    let length = 0;
    for (const reader = new ByteReader(text); reader.remaining > 0;) {
      const { offset } = reader;
      let count, byte;
      if (symbolFirst) {
        if (isDigit(text[offset])) throw invalidRun(offset, 'starts with a count');
        byte = readSymbol(reader);
        if (reader.remaining === 0) reader.readByte('a run');
        count = readCount(reader);
        if (count === 0) throw invalidRun(offset, 'does not end with a count above zero');
      } else {
        count = readCount(reader);
        if (count === 0 && reader.remaining > 0)
          throw invalidRun(offset, 'does not start with a count above zero');
        byte = readSymbol(reader);
      }
      if (output) fillRun(output, length, count, byte);
      length += count;
    }
    return length;
  };
  try {
    return measureThenFill(limit, walk);
  } catch (error) {
    const advice = error instanceof CodecError && adviceOn(error, text, symbolFirst);
    if (!advice) throw error;
    throw new CodecError(error.code, `${error.message}; ${advice}`, { offset: error.offset });
  }
}

function adviceOn(
  { offset }: CodecError,
  text: Uint8Array,
  symbolFirst: boolean,
): string | undefined {
  if (offset === undefined) return undefined;
  const lastBreak = text.length - (text.at(-2) === CARRIAGE_RETURN ? 2 : 1);
  if (text.at(-1) === LINE_FEED && offset >= lastBreak) return 'remove the line break at the end';
  const isSymbolFirst = !symbolFirst && offset === 0 && !isDigit(text[0]) && isDigit(text[1]);
  return isSymbolFirst ? 'for text such as A3B2, pass symbolFirst: true' : undefined;
}

/**
 * Count and symbol, as text: `AAABBCCCC` becomes `3A2B4C`, or `A3B2C4` with `symbolFirst`.
 *
 * @example
 * ```js
 * import { textRuns } from '@dopql/rle';
 *
 * console.log(new TextDecoder().decode(textRuns.decode('3A2B'))); // => AAABB
 * ```
 */
export const textRuns: { encode: typeof encode; decode: StringDecoder['decode'] & typeof decode } =
  { encode, decode };
