/** What the Shannon-Fano and extended formats share: a number for each used byte, then codewords. */
import type { ByteReader, ByteWriter } from '@dopql/internal';
import type { EncodedSymbols } from '../prefix/pack.js';
import type { BitRange } from '../prefix/unpack.js';
import { usedSymbols } from './counts.js';
import { checkPadding, invalidData } from '../faults.js';

/** Writes how many `values` are not 0, then each of those after its index. */
export function writeSymbolTable(writer: ByteWriter, values: ArrayLike<number>): void {
  const symbols = usedSymbols(values);
  writer.writeVarint(symbols.length);
  for (const symbol of symbols) {
    writer.writeByte(symbol);
    writer.writeVarint(values[symbol]);
  }
}

/** Reads the values of all 256 bytes. Those listed must rise, and have values from 1 to `max`. */
export function readSymbolTable(reader: ByteReader, max: number): Uint32Array {
  const values = new Uint32Array(256);
  const what = 'the symbol table';
  for (let left = reader.readVarint(what), previous = -1; left > 0; left--) {
    const { offset } = reader;
    const symbol = reader.readByte(what);
    const value = reader.readVarint(what);
    if (symbol <= previous || value < 1 || value > max) {
      throw invalidData('an entry of the symbol table is out of order or range', offset);
    }
    values[symbol] = value;
    previous = symbol;
  }
  return values;
}

/** Writes the number of bits, then the bits. */
export function writeCodewords(writer: ByteWriter, { bytes, bitLength }: EncodedSymbols): void {
  writer.writeVarint(bitLength);
  writer.writeBytes(bytes);
}

/** Finds the codewords that end the input, and checks their padding. */
export function readCodewords(reader: ByteReader): BitRange {
  const bitLength = reader.readVarint('the number of bits');
  const start = 8 * reader.offset;
  reader.readBytes(Math.ceil(bitLength / 8), 'the codewords');
  checkPadding(reader.bytes, start + bitLength, 0);
  reader.expectEnd();
  return { start, end: start + bitLength };
}
