/** What the static prefix codes share: their drawings and their answers. */
import { prefixEncodeSteps } from '@dopql/huffman/steps';
import type { JSX } from 'preact';
import type { Tone } from '../../ui/Cells.js';
import { count, formatNumber } from '../../ui/format.js';
import { Figure } from '../../ui/layout.js';
import { Trees, type TreeNode } from '../../ui/Trees.js';
import type { Trace } from '../algorithm.js';
import type { Notation } from '../notation/symbols.js';
import { formatTable, type Weights } from '../notation/tables.js';

/** Symbols with their codewords. */
export type Code = [symbol: number, codeword: string][];

/** A count as it is, and a probability to four digits. */
export const formatWeight = (weight: number): string =>
  String(Number.isInteger(weight) ? weight : Number(weight.toPrecision(4)));

/** The codewords, by their symbols as printed. */
export const spellCode = (code: Code, { spell }: Notation): [string, string][] =>
  code.map(([symbol, codeword]) => [spell([symbol]), codeword]);

export function bitsOf(symbols: Uint8Array, code: Code, notation: Notation): string {
  return prefixEncodeSteps(
    Array.from(symbols, (symbol) => notation.spell([symbol])),
    spellCode(code, notation),
  ).bits;
}

/** The answer for a code, with the bits of `symbols` and the way to their decoding if given. */
export function codeAnswer(
  code: Code,
  notation: Notation,
  symbols?: Uint8Array,
): Omit<Trace, 'frames'> {
  const codewords = formatTable(code, notation);
  if (!symbols) return { results: { Codewords: codewords } };
  const bits = bitsOf(symbols, code, notation);
  return {
    results: { Codewords: codewords, Bits: bits },
    next: { unhuffman: { text: bits, settings: { codewords } } },
  };
}

/** What a code costs: in all where the weights are counts, and for each symbol. */
export function costOf(code: Code, { values, scale }: Weights): string {
  const bits = code.reduce((sum, [symbol, { length }]) => sum + values[symbol] * length, 0);
  const each = formatNumber(bits / values.reduce((sum, weight) => sum + weight), 3);
  return scale === 1 ? `${count(bits, 'bit')}, ${each} a symbol` : `${each} bits a symbol`;
}

export function drawTrees(title: string, roots: TreeNode[]): JSX.Element {
  return (
    <Figure title={title}>
      <Trees title={title} roots={roots} />
    </Figure>
  );
}

/** The tree whose paths spell the `leaves`' prefix-free codewords, with the path `marked`. */
export function drawCode(
  title: string,
  leaves: [text: string, codeword: string][],
  marked?: string,
  tone: Tone = 'made',
): JSX.Element {
  function grow(prefix: string): TreeNode {
    const below = leaves.filter(([, codeword]) => codeword.startsWith(prefix));
    if (below.length === 0) return { text: '–', tone: 'faint' };
    const marking = prefix === marked ? tone : marked?.startsWith(prefix) ? 'source' : undefined;
    if (below[0][1] === prefix) return { text: below[0][0], tone: marking };
    return { text: '', tone: marking, children: [grow(`${prefix}0`), grow(`${prefix}1`)] };
  }
  return drawTrees(title, [grow('')]);
}
