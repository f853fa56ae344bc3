/** Shannon-Fano coding by Fano's method (1949): split the symbols into halves of like weight. */
import {
  asBytes,
  ByteReader,
  bytesToEncode,
  ByteWriter,
  outputLimit,
  type BytesInput,
  type BytesOrString,
  type OutputLimitOptions,
} from '@dopql/internal';
import { countSymbols, usedSymbols } from '../codes/counts.js';
import { readSymbols } from '../codes/decode-symbols.js';
import { encodeSymbols } from '../codes/encode-symbols.js';
import { MAX_CODE_LENGTH } from '../codes/lengths.js';
import {
  readCodewords,
  readSymbolTable,
  writeCodewords,
  writeSymbolTable,
} from '../codes/symbol-table.js';

const VERSION = 1;

/**
 * The Shannon-Fano code of each symbol as a string of `0` and `1`, with `''` for weight 0. Symbols
 * are listed heaviest first, ties by rising symbol, and split where the two parts differ least, at
 * the earlier of two equal places. The first part gets a 0. A lone symbol has the code `0`.
 */
export function shannonFanoCodes(weights: ArrayLike<number>): string[] {
  const symbols = usedSymbols(weights).sort((a, b) => weights[b] - weights[a]);
  // Summed from the light end, so that rounding does not swallow small fractional weights.
  const from = new Float64Array(symbols.length + 1);
  for (let i = symbols.length - 1; i >= 0; i--) from[i] = from[i + 1] + weights[symbols[i]];

  const codes = new Array<string>(weights.length).fill('');
  const parts = symbols.length > 0 ? [{ start: 0, end: symbols.length, code: '' }] : [];
  for (let part = parts.pop(); part; part = parts.pop()) {
    const { start, end, code } = part;
    if (end - start === 1) {
      codes[symbols[start]] = code || '0';
      continue;
    }
    const imbalance = (split: number): number =>
      Math.abs(from[start] + from[end] - 2 * from[split]);
    let split = start + 1;
    while (split + 1 < end && imbalance(split + 1) < imbalance(split)) split++;
    parts.push({ start, end: split, code: code + '0' }, { start: split, end, code: code + '1' });
  }
  return codes;
}

function encode(input: BytesOrString): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  const lengths = shannonFanoCodes(countSymbols(bytes)).map((code) => code.length);
  const writer = new ByteWriter();
  writer.writeByte(VERSION);
  writeSymbolTable(writer, lengths);
  writeCodewords(writer, encodeSymbols(bytes, lengths));
  return writer.take();
}

function decode(input: BytesInput, options: OutputLimitOptions = {}): Uint8Array<ArrayBuffer> {
  const bytes = asBytes(input);
  const limit = outputLimit(options);
  const reader = new ByteReader(bytes);
  reader.expectVersion(VERSION, 'Shannon-Fano');
  const lengths = readSymbolTable(reader, MAX_CODE_LENGTH);
  return readSymbols(bytes, readCodewords(reader), lengths, limit);
}

/** Compresses bytes with the canonical code that has the lengths of their Shannon-Fano code. */
export const shannonFano = {
  /** Compresses any bytes, with one code for them all. */
  encode,
  /** Restores what `encode` wrote. */
  decode,
};
