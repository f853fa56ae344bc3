/** Huffman's algorithms one step at a time, as plain data, for teaching on short inputs. */
export { CodecError, type CodecErrorCode, type BytesOrString } from '@dopql/internal';
export { fgkDecodeSteps, fgkSteps, vitterDecodeSteps, vitterSteps } from './steps/adaptive.js';
export type { AdaptiveStep, AdaptiveStepOptions } from './steps/adaptive.js';
export type { NumberedNode, TreeMove } from './steps/linked-tree.js';
export { canonicalSteps, type CanonicalStep } from './steps/canonical.js';
export { extendedSteps, type ExtendedSteps } from './steps/extended.js';
export { shannonFanoSteps, type ShannonFanoSteps, type SplitStep } from './steps/shannon-fano.js';
export { huffmanSteps, treeSteps } from './steps/static.js';
export type { HuffmanSteps, MergeStep, SymbolCode, TreeSteps } from './steps/static.js';
export { twoQueueSteps, type QueueStep, type TwoQueueSteps } from './steps/two-queues.js';
export type { HuffmanBranch, HuffmanLeaf, HuffmanNode } from './codes/tree.js';
export { prefixDecodeSteps, prefixEncodeSteps } from './steps/prefix-code.js';
export type { Codewords, PrefixCodeStep, PrefixCodeSteps } from './steps/prefix-code.js';
