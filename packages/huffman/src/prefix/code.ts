/** A reusable prefix code, for any alphabet and any table. */
import {
  allocateBytes,
  asBytes,
  asSequence,
  checkInteger,
  checkOutputLength,
  CodecError,
  encodeUtf8,
  outputLimit,
  wrongType,
  type BytesInput,
  type OutputLimitOptions,
} from '@dopql/internal';
import {
  mirror,
  mirrorBytes,
  readBitOrder,
  readPadding,
  windowAt,
  type BitOrderOptions,
  type PaddingOptions,
} from './bit-order.js';
import type { BitReader, BitWriter } from './bits.js';
import { longestOf, WORD_BITS, type Codebook } from './codebook.js';
import { Decoder, indexOf, LENGTH_MASK } from './decoder.js';
import { lengthOf, pack, type EncodedSymbols } from './pack.js';
import { codebookOf, type CodeTable } from './tables.js';
import { checkBitLength, Unpacker, widthOf, type DecodedSymbols } from './unpack.js';

/** Options of a code's `encode`. */
export interface CodeEncodeOptions extends BitOrderOptions, PaddingOptions {}

/** Options of a code's `decode`. It needs `count`, `bitLength` or `padWith`, and checks all that it gets. */
export interface CodeDecodeOptions extends BitOrderOptions, OutputLimitOptions {
  /** How many symbols to decode. */
  count?: number;
  /** How many bits are codewords. */
  bitLength?: number;
  /**
   * The input must end with 0 to 7 copies of this bit after the codewords. That is enough to find
   * the end, unless such padding can be a codeword.
   */
  padWith?: 0 | 1;
}

/** What {@link createCode} returns. It keeps no state between calls. */
export interface Code {
  /** By symbol, the length of its codeword, or 0. `createCode({ lengths })` rebuilds a code that was made from weights. */
  readonly lengths: Uint8Array<ArrayBuffer>;
  /** Packs the elements of an array or an integer typed array. A string means its UTF-8 bytes. */
  encode(
    symbols: ArrayLike<number> | BytesInput | string,
    options?: CodeEncodeOptions,
  ): EncodedSymbols;
  /** Returns a `Uint8Array` if the table has no symbol above 255, and otherwise a `Uint16Array`. */
  decode(bytes: BytesInput, options: CodeDecodeOptions): DecodedSymbols;
  /** Reads one codeword, and returns its symbol. After an error, the reader has not moved. */
  read(reader: BitReader): number;
  /** Writes the codeword of one symbol. */
  write(writer: BitWriter, symbol: number): void;
}

/**
 * Makes a code from weights, lengths, codewords or a JPEG table. The code may be incomplete: bits
 * that match no codeword are then an error when they are decoded.
 *
 * @example
 * ```js
 * import { createCode } from '@dopql/huffman';
 *
 * const code = createCode({ weights: [5, 2, 1] });
 * const { bytes, bitLength } = code.encode([0, 0, 1, 0, 2]);
 * console.log(bitLength, code.decode(bytes, { bitLength }).join(' ')); // => 7 0 0 1 0 2
 * ```
 */
export function createCode(table: CodeTable): Code {
  const book = codebookOf(table);
  let decoder: Decoder | undefined;
  return {
    lengths: book.lengths.slice(),
    encode: (symbols, options = {}) => encode(book, symbols, options),
    decode: (bytes, options = {}) => decode((decoder ??= new Decoder(book)), bytes, options),
    read: (reader) => read((decoder ??= new Decoder(book)), reader),
    write: (writer, symbol) => write(book, writer, symbol),
  };
}

function encode(book: Codebook, input: unknown, options: CodeEncodeOptions): EncodedSymbols {
  const symbols = asSequence(input, 'the symbols');
  const bitOrder = readBitOrder(options);
  const padWith = readPadding(options);
  const packed = pack(book, typeof symbols === 'string' ? encodeUtf8(symbols) : symbols);
  const { bytes, bitLength } = packed;
  if (padWith === 1 && bitLength % 8 !== 0) bytes[bytes.length - 1] |= 0xff >> (bitLength % 8);
  if (bitOrder === 'lsb') mirrorBytes(bytes, bytes);
  return packed;
}

function decode(decoder: Decoder, input: BytesInput, options: CodeDecodeOptions): DecodedSymbols {
  let bytes = asBytes(input);
  const limit = outputLimit(options);
  const { count, bitLength, padWith } = options;
  const width = widthOf(decoder.book);
  const isLsb = readBitOrder(options) === 'lsb';
  readPadding(options);
  if (count !== undefined) {
    checkOutputLength(width * checkInteger(count, 'count', 0, Number.MAX_SAFE_INTEGER), limit);
  } else if (bitLength === undefined) checkEndIsKnown(decoder, padWith);
  const size = bytes.length;
  const end = bitLength === undefined ? 8 * size : checkBitLength(bitLength, bytes);
  if (isLsb) {
    // One more byte than the codewords can take, for the padding.
    const needed = Math.min(end, count === undefined ? end : count * longestOf(decoder.book));
    bytes = mirrorBytes(bytes, allocateBytes(Math.min(size, Math.floor(needed / 8) + 1)));
  }

  const unpacker = new Unpacker(decoder, bytes, { start: 0, end });
  const symbols = unpacker.read(count ?? Math.floor(limit / width) + 1);
  checkOutputLength(width * symbols.length, limit);
  const { position } = unpacker;
  if (count !== undefined && symbols.length < count) throw unpacker.fault();
  if (bitLength !== undefined && position < bitLength) {
    if (count === undefined) throw unpacker.fault();
    const message = `${count} symbols take ${position} bits, but bitLength is ${bitLength}`;
    throw new CodecError('TRAILING_DATA', message, { offset: Math.floor(position / 8) });
  }
  const rest = 8 * size - position;
  if (padWith === undefined || rest === 0) return symbols;
  if (rest < 8 && windowAt(bytes, position) >>> (32 - rest) === padWith * ((1 << rest) - 1)) {
    return symbols;
  }
  const fault = rest >= 8 && count === undefined && bitLength === undefined && unpacker.fault();
  if (fault && fault.code === 'INVALID_DATA') throw fault;
  const offset = Math.floor(position / 8);
  throw new CodecError(
    'INVALID_PADDING',
    `${rest} bits follow the last whole codeword at offset ${offset}, but the padding must be up to 7 ${padWith ? 'ones' : 'zeros'}`,
    { offset },
  );
}

/** Without a count or a bit length, padding that is a codeword would give extra symbols. */
function checkEndIsKnown(decoder: Decoder, padWith: number | undefined): void {
  if (padWith === undefined) {
    const message = 'decode needs count, bitLength or padWith to tell codewords from padding';
    throw new CodecError('INVALID_ARGUMENT', message);
  }
  // So short a codeword would be in the table.
  const length = decoder.table[padWith * (decoder.table.length - 1)] & LENGTH_MASK;
  if (length === 0 || length >= 8) return;
  const message = `the padding could be read as the codeword ${String(padWith).repeat(length)}; pass count or bitLength`;
  throw new CodecError('INVALID_ARGUMENT', message, { option: 'padWith' });
}

// These two use only public members, so they also take a reader or writer from the CommonJS build.

function read(decoder: Decoder, reader: BitReader): number {
  if (typeof reader?.peek !== 'function') throw wrongType('the reader', 'a BitReader', reader);
  const bits = reader.peek(WORD_BITS);
  const window = reader.bitOrder === 'lsb' ? mirror(bits, WORD_BITS) : bits;
  const entry = decoder.entryOf(window);
  const length = entry & LENGTH_MASK;
  const { bitsLeft, position } = reader;
  if (length === 0 || length > bitsLeft) throw decoder.fault(window, bitsLeft, position);
  reader.position = position + length;
  return decoder.book.symbols[indexOf(window, entry)];
}

function write(book: Codebook, writer: BitWriter, symbol: number): void {
  if (typeof writer?.alignToByte !== 'function' || typeof writer.write !== 'function') {
    throw wrongType('the writer', 'a BitWriter', writer);
  }
  const length = lengthOf(book, symbol);
  const codeword = book.codewords[symbol];
  writer.write(writer.bitOrder === 'lsb' ? mirror(codeword, length) : codeword >>> 0, length);
}
