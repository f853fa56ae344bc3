/** Extended Huffman codes: one codeword for each block of k symbols from a memoryless source. */
import { CodecError, checkInteger } from '@dopql/internal';
import { usedSymbols } from '../codes/counts.js';
import { codeLengths } from '../codes/lengths.js';

/** The most blocks that a code may have, and so the longest block of two symbols. */
export const MAX_BLOCKS = 65_536;
export const MAX_BLOCK_LENGTH = 16;

/**
 * A code for all blocks of k symbols. A block's index is its symbols read as a number in base
 * `weights.length`, the first symbol highest.
 */
export interface ExtendedCode {
  /** For each block, the product of its symbols' probabilities. */
  probabilities: Float64Array<ArrayBuffer>;
  /** For each block, the length of its codeword. `canonicalCodes` gives the codewords. */
  lengths: Uint8Array<ArrayBuffer>;
  /** The expected bits for each symbol: at least the entropy H, and at most H + 1/k. */
  bitsPerSymbol: number;
}

/**
 * The Huffman code for blocks of `blockLength` independent symbols, whose probabilities are in
 * proportion to `weights`. There may be at most 65,536 blocks.
 */
export function extendedCode(weights: ArrayLike<number>, blockLength: number): ExtendedCode {
  const total = usedSymbols(weights).reduce((sum, symbol) => sum + weights[symbol], 0);
  checkInteger(blockLength, 'blockLength', 1, MAX_BLOCK_LENGTH);
  const base = weights.length;
  if (base ** blockLength > MAX_BLOCKS) {
    throw new CodecError(
      'INVALID_ARGUMENT',
      `${base} symbols make more than ${MAX_BLOCKS} blocks of ${blockLength}; lower blockLength`,
      { option: 'blockLength' },
    );
  }
  const single = Float64Array.from(weights, (weight) => weight && weight / total);
  let probabilities = single;
  for (let length = 1; length < blockLength; length++) {
    const longer = new Float64Array(probabilities.length * base);
    for (let block = 0; block < longer.length; block++) {
      longer[block] = probabilities[Math.floor(block / base)] * single[block % base];
    }
    probabilities = longer;
  }
  const lengths = codeLengths(probabilities);
  const bits = probabilities.reduce((sum, probability, i) => sum + probability * lengths[i], 0);
  return { probabilities, lengths, bitsPerSymbol: bits / blockLength };
}
