/** Describes a message without running it. */
import { canonicalCodes, countSymbols } from '@dopql/huffman';
import type { BytesOrString, CommandLimitOptions } from '@dopql/internal';
import { lengthOf, SYMBOL_COUNT } from './format.js';
import { HEADER_LENGTH, type Header } from './header.js';
import { readMessage, type Message } from './read.js';

/** One used symbol of the Huffman code. */
export interface Codeword {
  symbol: number;
  /** Its bits, such as `110`. */
  code: string;
  /** How often it occurs in the payload. */
  count: number;
}

/** The size after each step of packing. */
export interface StageSizes {
  /** Commands in the program. */
  commands: number;
  /** Bytes after the BWT, and ranks after move-to-front: the commands and the sentinel. */
  rows: number;
  /** Symbols after zero runs. */
  symbols: number;
  /** Bits of Huffman code, without the padding. */
  payloadBits: number;
  payloadBytes: number;
  headerBytes: number;
  /** Characters of the magic and the Base85, without whitespace or surrounding text. */
  characters: number;
}

/** What {@link inspect} finds. */
export interface Inspection {
  header: Header;
  codebook: Codeword[];
  sizes: StageSizes;
}

/** Checks a message as `unpack` does, and returns its header, codebook and each stage's size. */
export function inspect(text: BytesOrString, options: CommandLimitOptions = {}): Inspection {
  return describe(readMessage(text, options));
}

export function describe({ header, bytes, bitLength, symbols, program }: Message): Inspection {
  return {
    header,
    codebook: symbols.length === 0 ? [] : codebook(header.codeLengths, symbols),
    sizes: {
      commands: program.length,
      rows: symbols.length === 0 ? 0 : program.length + 1,
      symbols: symbols.length,
      payloadBits: bitLength,
      payloadBytes: bytes.length - HEADER_LENGTH,
      headerBytes: HEADER_LENGTH,
      characters: lengthOf(bytes.length),
    },
  };
}

function codebook(lengths: number[], symbols: Uint8Array): Codeword[] {
  const codes = canonicalCodes(lengths);
  const counts = countSymbols(symbols, SYMBOL_COUNT);
  return lengths.flatMap((length, symbol) =>
    length === 0 ? [] : { symbol, code: codes[symbol], count: counts[symbol] },
  );
}
