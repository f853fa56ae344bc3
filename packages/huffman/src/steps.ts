/** Huffman's algorithms one step at a time, as plain data, for teaching on short inputs. */
export { CodecError } from '@dopql/internal';
export { fgkSteps, vitterSteps } from './adaptive-steps.js';
export type { AdaptiveStep, AdaptiveStepOptions } from './adaptive-steps.js';
export type { NumberedNode, TreeMove } from './linked-tree.js';
export { huffmanSteps } from './static-steps.js';
export type { HuffmanSteps, MergeStep, SymbolCode } from './static-steps.js';
export type { HuffmanBranch, HuffmanLeaf, HuffmanNode } from './tree.js';
