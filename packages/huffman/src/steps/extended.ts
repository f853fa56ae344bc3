/** Extended Huffman coding: the ordinary construction, on blocks of symbols. */
import { checkInteger } from '@dopql/internal';
import { usedSymbols } from '../codes/counts.js';
import { extendedCode, MAX_BLOCK_LENGTH } from '../extended/code.js';
import { treeSteps, type TreeSteps } from './static.js';

/** Each merge lists the whole forest, so the result grows with the square of the blocks. */
const MAX_BLOCKS = 1024;

/** A tree whose symbols are indices of `blocks`, and whose weights are probabilities. */
export interface ExtendedSteps extends TreeSteps {
  /** Every block of used symbols, in rising order. */
  blocks: number[][];
  /** The expected bits for each symbol. */
  bitsPerSymbol: number;
}

/** The steps of `extendedCode`, for up to 1,024 blocks. */
export function extendedSteps(weights: ArrayLike<number>, blockLength: number): ExtendedSteps {
  const used = usedSymbols(weights);
  checkInteger(blockLength, 'blockLength', 1, MAX_BLOCK_LENGTH);
  checkInteger(used.length ** blockLength, 'the number of blocks', 0, MAX_BLOCKS);
  const { probabilities, bitsPerSymbol } = extendedCode(
    used.map((symbol) => weights[symbol]),
    blockLength,
  );
  let blocks: number[][] = [[]];
  for (let length = 0; length < blockLength; length++) {
    blocks = blocks.flatMap((block) => used.map((symbol) => [...block, symbol]));
  }
  return { ...treeSteps(probabilities), blocks, bitsPerSymbol };
}
