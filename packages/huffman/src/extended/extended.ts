/** Bytes in an extended Huffman code, which both sides build from the counts. See FORMAT.md. */
import {
  allocateBytes,
  asBytes,
  ByteReader,
  bytesToEncode,
  ByteWriter,
  checkOptions,
  checkOutputLength,
  outputLimit,
  type BytesInput,
  type BytesOrString,
  type OutputLimitOptions,
} from '@dopql/internal';
import { canonicalOrder } from '../codes/canonical.js';
import { countSymbols, usedSymbols } from '../codes/counts.js';
import { MAX_BLOCKS, MAX_BLOCK_LENGTH, extendedCode } from './code.js';
import { invalidData } from '../faults.js';
import {
  readCodewords,
  readSymbolTable,
  writeCodewords,
  writeSymbolTable,
} from '../codes/symbol-table.js';
import { canonicalCodebook, type Codebook } from '../prefix/codebook.js';
import { Decoder } from '../prefix/decoder.js';
import { pack } from '../prefix/pack.js';
import { allocateSymbols, Unpacker, widthOf } from '../prefix/unpack.js';

const VERSION = 1;

/** Options of `extended.encode`. */
export interface ExtendedOptions {
  /** Bytes in a block; 2 by default. With n distinct bytes, n^`blockLength` must be at most 65,536. */
  blockLength?: number;
}

/** The code for blocks of the bytes in `alphabet`, each standing for its index there. */
function blockCode(alphabet: number[], counts: Uint32Array, blockLength: number): Codebook {
  const weights = alphabet.map((byte) => counts[byte]);
  const { lengths } = extendedCode(weights, blockLength);
  return canonicalCodebook(canonicalOrder(lengths), lengths.length);
}

function encode(input: BytesOrString, options: ExtendedOptions = {}): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  checkOptions(options);
  const { blockLength = 2 } = options;
  const counts = countSymbols(bytes);
  const alphabet = usedSymbols(counts);
  const book = blockCode(alphabet, counts, blockLength);
  const digits = new Uint8Array(256);
  alphabet.forEach((byte, digit) => (digits[byte] = digit));

  const blocks = allocateSymbols(Math.ceil(bytes.length / blockLength), widthOf(book));
  for (let index = 0, start = 0; start < bytes.length; start += blockLength) {
    let block = 0;
    for (let i = start; i < start + blockLength; i++) {
      block = block * alphabet.length + (i < bytes.length ? digits[bytes[i]] : 0);
    }
    blocks[index++] = block;
  }

  const writer = new ByteWriter();
  writer.writeByte(VERSION);
  writer.writeByte(blockLength);
  writeSymbolTable(writer, counts);
  writeCodewords(writer, pack(book, blocks));
  return writer.take();
}

function decode(input: BytesInput, options: OutputLimitOptions = {}): Uint8Array<ArrayBuffer> {
  const bytes = asBytes(input);
  const limit = outputLimit(options);
  const reader = new ByteReader(bytes);
  reader.expectVersion(VERSION, 'extended Huffman');
  const blockLength = reader.readByte('the block length');
  const counts = readSymbolTable(reader, 2 ** 32 - 1);
  const alphabet = usedSymbols(counts);
  if (
    blockLength < 1 ||
    blockLength > MAX_BLOCK_LENGTH ||
    alphabet.length ** blockLength > MAX_BLOCKS
  ) {
    throw invalidData(`the block length ${blockLength} is out of range`, 1);
  }
  const range = readCodewords(reader);
  const length = counts.reduce((sum, count) => sum + count, 0);
  const mismatch = (): Error =>
    invalidData('the codewords disagree with the counts', range.start / 8);
  if (length > (range.end - range.start) * blockLength) throw mismatch();
  checkOutputLength(length, limit);

  const codewords = new Unpacker(
    new Decoder(blockCode(alphabet, counts, blockLength)),
    bytes,
    range,
  );
  const blocks = codewords.read(Math.ceil(length / blockLength));
  if (blocks.length * blockLength < length) throw codewords.fault();
  const output = allocateBytes(length);
  for (let index = 0, start = 0; start < length; start += blockLength) {
    let block = blocks[index++];
    for (let i = start + blockLength - 1; i >= start; i--) {
      const digit = block % alphabet.length;
      block = (block / alphabet.length) | 0;
      if (i < length) output[i] = alphabet[digit];
      else if (digit !== 0) throw mismatch();
    }
  }
  const found = countSymbols(output);
  if (codewords.position < range.end || counts.some((count, byte) => count !== found[byte])) {
    throw mismatch();
  }
  return output;
}

/** Compresses bytes in blocks, which lets a very likely byte cost less than one bit. */
export const extended = {
  /** Compresses any bytes, with one codeword for each `blockLength` of them. */
  encode,
  /** Restores what `encode` wrote, whatever its `blockLength` was. */
  decode,
};
