/** The last two steps of writing, which `pack` and `encode` share. */
import * as base85 from '@dopql/base85';
import * as huffman from '@dopql/huffman';
import { checkInteger, concatBytes } from '@dopql/internal';
import { MAGIC, SYMBOL_COUNT } from './format.js';
import { writeHeader, type Header } from './header.js';

/** A payload, with the fields of the header that describe it. */
export interface Coded extends Omit<Header, 'index'> {
  payload: Uint8Array;
}

export function huffmanCode(symbols: Uint8Array): Coded {
  const lengths = huffman.codeLengths(huffman.countSymbols(symbols, SYMBOL_COUNT));
  const { bytes, bitLength } = huffman.encodeSymbols(symbols, lengths);
  return {
    payload: bytes,
    payloadLength: bytes.length,
    paddingBits: bytes.length * 8 - bitLength,
    codeLengths: [...lengths],
  };
}

/** Puts the header before the payload, in Base85, and the magic before both. */
export function toMessage({ payload, ...fields }: Coded, index: number): string {
  return MAGIC + base85.encode(concatBytes([writeHeader({ ...fields, index }), payload]));
}

/** Checks the `wrap` option, and returns what applies it. */
export function wrapper({ wrap = 0 }: { wrap?: number }): (text: string) => string {
  checkInteger(wrap, 'wrap', 0, Number.MAX_SAFE_INTEGER);
  return (text) => {
    if (wrap === 0) return text;
    const lines: string[] = [];
    for (let at = 0; at < text.length; at += wrap) lines.push(text.slice(at, at + wrap));
    return lines.join('\n');
  };
}
