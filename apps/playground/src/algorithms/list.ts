/** The algorithms, by family. Each family has a folder. */
import type { Algorithm } from './algorithm.js';
import { inverseLz77, lz77 } from './dictionaries/lz77.js';
import { inverseLz78, lz78 } from './dictionaries/lz78.js';
import { inverseLzw, lzw } from './dictionaries/lzw.js';
import { fgk, vitter } from './prefix-codes/adaptive.js';
import { canonical } from './prefix-codes/canonical.js';
import { inverseHuffman } from './prefix-codes/decoding.js';
import { extendedHuffman, huffman, tableHuffman } from './prefix-codes/huffman.js';
import { shannonFano } from './prefix-codes/shannon-fano.js';
import { base85, inverseBase85 } from './printable/base85.js';
import { arithmetic, inverseArithmetic } from './probabilities/arithmetic.js';
import { ppm } from './probabilities/ppm.js';
import { inverseRadix, radix } from './probabilities/radix.js';
import { inverseRuns, inverseZeros, runs, zeros } from './runs/runs.js';
import { sortingBwt } from './transforms/bwt-sorting.js';
import { bwt, inverseBwt } from './transforms/bwt.js';
import { dc3 } from './transforms/dc3.js';
import { inverseMtf, mtf } from './transforms/mtf.js';

export const FAMILIES: Record<string, Algorithm[]> = {
  Transforms: [dc3, bwt, inverseBwt, sortingBwt, mtf, inverseMtf],
  Runs: [runs, inverseRuns, zeros, inverseZeros],
  'Prefix codes': [
    huffman,
    tableHuffman,
    canonical,
    inverseHuffman,
    shannonFano,
    extendedHuffman,
    fgk,
    vitter,
  ],
  Dictionaries: [lz77, inverseLz77, lz78, inverseLz78, lzw, inverseLzw],
  Probabilities: [arithmetic, inverseArithmetic, radix, inverseRadix, ppm],
  'Printable text': [base85, inverseBase85],
};

export const ALGORITHMS = Object.values(FAMILIES).flat();

export const findAlgorithm = (wanted: string | undefined): Algorithm | undefined =>
  ALGORITHMS.find(({ id }) => id === wanted);
