/** Fano's method, one split at a time. */
import { usedSymbols } from '../codes/counts.js';
import { shannonFanoCodes } from '../shannon-fano/shannon-fano.js';

/** A group of symbols is cut in two. */
export interface SplitStep {
  /** The bits that the group's codes share. */
  prefix: string;
  /** The symbols whose next bit is 0, and those whose next bit is 1. */
  parts: [number[], number[]];
  /** The weight of each part. */
  weights: [number, number];
}

/** Every step from weights to codes. */
export interface ShannonFanoSteps {
  /** The used symbols, heaviest first. */
  symbols: number[];
  /** A group comes before its parts, and its first part before its second. */
  splits: SplitStep[];
  /** As `shannonFanoCodes` gives them. */
  codes: string[];
}

/** Builds the Shannon-Fano code of a table of counts or probabilities, indexed by symbol. */
export function shannonFanoSteps(weights: ArrayLike<number>): ShannonFanoSteps {
  const codes = shannonFanoCodes(weights);
  const symbols = usedSymbols(weights).sort((a, b) => weights[b] - weights[a]);
  const weigh = (part: number[]): number => part.reduce((sum, symbol) => sum + weights[symbol], 0);

  function split(group: number[], prefix: string): SplitStep[] {
    if (group.length < 2) return [];
    const cut = group.findIndex((symbol) => codes[symbol][prefix.length] === '1');
    const [first, second] = [group.slice(0, cut), group.slice(cut)];
    return [
      { prefix, parts: [first, second], weights: [weigh(first), weigh(second)] },
      ...split(first, `${prefix}0`),
      ...split(second, `${prefix}1`),
    ];
  }
  return { symbols, splits: split(symbols, ''), codes };
}
