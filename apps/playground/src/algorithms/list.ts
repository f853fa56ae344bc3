/** The algorithms, by family. Each family has a folder. */
import type { Algorithm } from './algorithm.js';
import { inverseLz77, lz77 } from './dictionaries/lz77.js';
import { inverseLz78, lz78 } from './dictionaries/lz78.js';
import { inverseLzw, lzw } from './dictionaries/lzw.js';
import { inverseFgk, inverseVitter } from './prefix-codes/adaptive-decoding.js';
import { fgk, vitter } from './prefix-codes/adaptive.js';
import { canonical } from './prefix-codes/canonical.js';
import { inverseHuffman } from './prefix-codes/decoding.js';
import { extendedHuffman, huffman, tableHuffman } from './prefix-codes/huffman.js';
import { shannonFano } from './prefix-codes/shannon-fano.js';
import { twoQueueHuffman } from './prefix-codes/two-queues.js';
import { base85, inverseBase85 } from './printable/base85.js';
import { arithmetic, inverseArithmetic } from './probabilities/arithmetic.js';
import { entropy } from './probabilities/entropy.js';
import { ppm } from './probabilities/ppm.js';
import { inverseRadix, radix } from './probabilities/radix.js';
import { inverseRuns, inverseZeros, runs, zeros } from './runs/runs.js';
import { inverseBwt } from './transforms/bwt-backwards.js';
import { followingBwt } from './transforms/bwt-following.js';
import { sortingBwt } from './transforms/bwt-sorting.js';
import { bwt } from './transforms/bwt.js';
import { dc3 } from './transforms/dc3.js';
import { inverseMtf, mtf } from './transforms/mtf.js';

export const FAMILIES: Record<string, Algorithm[]> = {
  Transforms: [dc3, bwt, inverseBwt, followingBwt, sortingBwt, mtf, inverseMtf],
  Runs: [runs, inverseRuns, zeros, inverseZeros],
  'Prefix codes': [
    huffman,
    tableHuffman,
    twoQueueHuffman,
    canonical,
    inverseHuffman,
    shannonFano,
    extendedHuffman,
    fgk,
    inverseFgk,
    vitter,
    inverseVitter,
  ],
  Dictionaries: [lz77, inverseLz77, lz78, inverseLz78, lzw, inverseLzw],
  Probabilities: [entropy, arithmetic, inverseArithmetic, radix, inverseRadix, ppm],
  'Printable text': [base85, inverseBase85],
};

export const ALGORITHMS = Object.values(FAMILIES).flat();

export const findAlgorithm = (wanted: string | undefined): Algorithm | undefined =>
  ALGORITHMS.find(({ id }) => id === wanted);
