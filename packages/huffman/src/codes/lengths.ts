/** Optimal code lengths: Huffman's, or within a limit by package-merge (Larmore and Hirschberg). */
import { CodecError, checkInteger } from '@dopql/internal';
import { sortByWeight, usedSymbols } from './counts.js';
import { mergeLightest, type Merges, type TreeOptions } from './merges.js';

/** The longest code length that a byte can state. */
export const MAX_CODE_LENGTH = 255;

/** Options of {@link codeLengths}. */
export interface CodeLengthOptions extends TreeOptions {
  /** The longest code allowed, from 1 to 255 (the default). */
  maxLength?: number;
}

/**
 * The code lengths of least weighted sum, indexed by symbol as `weights` is. Weight 0 has length 0,
 * and a lone symbol length 1. They are the depths in `buildTree(weights)` if those fit `maxLength`.
 *
 * @example
 * ```js
 * import { codeLengths } from '@dopql/huffman';
 *
 * console.log(codeLengths([1, 4, 8, 16, 32]).join(' ')); // => 4 4 3 2 1
 * ```
 */
export function codeLengths(
  weights: ArrayLike<number>,
  options: CodeLengthOptions = {},
): Uint8Array<ArrayBuffer> {
  const merges = mergeLightest(weights, options);
  const { maxLength = MAX_CODE_LENGTH } = options;
  checkInteger(maxLength, 'maxLength', 1, MAX_CODE_LENGTH);
  const { symbols } = merges;
  if (symbols.length > 2 ** maxLength) {
    throw new CodecError(
      'INVALID_ARGUMENT',
      `${symbols.length} symbols do not fit in codes of ${maxLength} bits; raise maxLength`,
      { option: 'maxLength' },
    );
  }
  const depths = nodeDepths(merges);
  const lengths = new Uint8Array(weights.length);
  for (let leaf = 0; leaf < symbols.length; leaf++) {
    if (depths[leaf] > maxLength) return packageMerge(weights, maxLength);
    lengths[symbols[leaf]] = depths[leaf] || 1;
  }
  return lengths;
}

function nodeDepths({ symbols, nodeWeights, children }: Merges): Int32Array {
  const depths = new Int32Array(nodeWeights.length);
  for (let i = children.length - 1; i >= 0; i--) {
    depths[children[i]] = depths[symbols.length + (i >> 1)] + 1;
  }
  return depths;
}

/**
 * Each level lists, by weight, the leaves and the pairs ("packages") of the level below it. The
 * first 2n - 2 items of the top level are chosen, and with a package its two halves. A symbol's
 * length is the number of levels on which its leaf is chosen.
 */
function packageMerge(weights: ArrayLike<number>, maxLength: number): Uint8Array<ArrayBuffer> {
  const symbols = sortByWeight(usedSymbols(weights), weights);
  const levels: Uint8Array[] = [];
  let below = new Float64Array(0);
  while (levels.length < maxLength) {
    const items = new Float64Array(symbols.length + (below.length >> 1));
    const isLeaf = new Uint8Array(items.length);
    for (let item = 0, leaf = 0, pair = 0; item < items.length; item++) {
      const packaged = pair + 1 < below.length ? below[pair] + below[pair + 1] : Infinity;
      if (leaf < symbols.length && weights[symbols[leaf]] <= packaged) {
        items[item] = weights[symbols[leaf++]];
        isLeaf[item] = 1;
      } else {
        items[item] = packaged;
        pair += 2;
      }
    }
    levels.push(isLeaf);
    below = items;
  }

  const lengths = new Uint8Array(weights.length);
  let chosen = 2 * symbols.length - 2;
  for (const isLeaf of levels.reverse()) {
    let leaves = 0;
    for (let item = 0; item < chosen; item++) if (isLeaf[item]) lengths[symbols[leaves++]]++;
    chosen = 2 * (chosen - leaves);
  }
  return lengths;
}
