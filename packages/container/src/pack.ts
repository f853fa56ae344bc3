/** Program to `.dopqlz`: the six steps that the README lists. */
import * as base85 from '@dopql/base85';
import * as bwt from '@dopql/bwt';
import * as huffman from '@dopql/huffman';
import {
  checkInteger,
  commandLimit,
  concatBytes,
  type BytesOrString,
  type CommandLimitOptions,
} from '@dopql/internal';
import * as mtf from '@dopql/mtf';
import { zeroRuns } from '@dopql/rle';
import { commandsOf } from '@dopql/vm';
import { toSource } from './encoding.js';
import { ALPHABET, MAGIC, SYMBOL_COUNT } from './format.js';
import { writeHeader } from './header.js';

/** Options of {@link pack}. */
export interface PackOptions extends CommandLimitOptions {
  /** Another suffix sorter for the BWT, such as that of `@dopql/dc3`. The text is the same. */
  suffixArray?: (text: Uint8Array) => Int32Array;
  /** Breaks the text into lines of this many characters. Default 0: one line. */
  wrap?: number;
}

/** Compresses a program, given as text or as a file's bytes. Comments are dropped. */
export function pack(program: BytesOrString, options: PackOptions = {}): string {
  const maxCommands = commandLimit(options);
  const { suffixArray, wrap = 0 } = options;
  checkInteger(wrap, 'wrap', 0, Number.MAX_SAFE_INTEGER);

  const commands = commandsOf(toSource(program), { maxCommands, nulTerminated: true });
  // Both transforms work in place, which keeps the peak under 8 bytes a command.
  const { data, index } = bwt.encode(commands, { suffixArray, into: commands });
  const ranks = mtf.encode(data, { alphabet: ALPHABET, into: data });
  const symbols = zeroRuns.encode(ranks);
  const { payload, ...fields } = huffmanCode(symbols);
  const text = MAGIC + base85.encode(concatBytes([writeHeader({ ...fields, index }), payload]));

  return wrap === 0 ? text : wrapLines(text, wrap);
}

interface Coded {
  payload: Uint8Array;
  payloadLength: number;
  paddingBits: number;
  codeLengths: number[];
}

function huffmanCode(symbols: Uint8Array): Coded {
  const lengths = huffman.codeLengths(huffman.countSymbols(symbols, SYMBOL_COUNT));
  const { bytes, bitLength } = huffman.encodeSymbols(symbols, lengths);
  return {
    payload: bytes,
    payloadLength: bytes.length,
    paddingBits: bytes.length * 8 - bitLength,
    codeLengths: [...lengths],
  };
}

function wrapLines(text: string, width: number): string {
  const lines: string[] = [];
  for (let at = 0; at < text.length; at += width) lines.push(text.slice(at, at + width));
  return lines.join('\n');
}
