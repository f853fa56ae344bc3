/** The algorithms, by family. */
import { fgk, vitter } from './adaptive.js';
import type { Algorithm } from './algorithm.js';
import { arithmetic } from './arithmetic.js';
import { bwt, inverseBwt } from './bwt.js';
import { dc3 } from './dc3.js';
import { inverseLzw, lz78, lzw } from './dictionaries.js';
import { huffman } from './huffman.js';
import { lz77 } from './lz77.js';
import { mtf } from './mtf.js';
import { ppm } from './ppm.js';

export const FAMILIES: Record<string, Algorithm[]> = {
  Transforms: [dc3, bwt, inverseBwt, mtf],
  'Huffman codes': [huffman, fgk, vitter],
  Dictionaries: [lz77, lz78, lzw, inverseLzw],
  Probabilities: [arithmetic, ppm],
};

export const ALGORITHMS = Object.values(FAMILIES).flat();
