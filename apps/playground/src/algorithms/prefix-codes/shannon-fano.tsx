/** Shannon-Fano coding. */
import { shannonFanoSteps } from '@dopql/huffman/steps';
import type { JSX } from 'preact';
import type { Algorithm } from '../algorithm.js';
import { Strip } from '../drawing/parts.js';
import { readSource, readsSource, SOURCE_FIELDS } from '../notation/source.js';
import { codeAnswer, costOf, drawCode, formatWeight, type Code } from './code-parts.js';

export const shannonFano: Algorithm = {
  id: 'fano',
  name: 'Shannon–Fano',
  summary:
    'Lists the symbols heaviest first, and splits the list where the two parts differ least; on a tie, at the earlier place.',
  pseudocode: [
    'list the symbols, heaviest first',
    'for each part of two symbols or more:',
    '  split it most evenly: 0 first, 1 second',
  ],
  examples: [
    { name: 'HELLO', text: 'HELLO' },
    {
      name: 'Where Huffman is shorter',
      text: 'ABCDE',
      settings: { weights: 'A=15, B=7, C=6, D=6, E=5' },
    },
  ],
  fields: SOURCE_FIELDS,
  reads: readsSource,
  trace(text, settings) {
    const weights = readSource(text, settings);
    const { notation, values, scale } = weights;
    const { symbols, splits, codes } = shannonFanoSteps(values);

    function draw(done: number): JSX.Element {
      const prefixes = new Map(
        symbols.map((symbol) => [symbol, splits.length > 0 ? '' : codes[symbol]]),
      );
      for (const { prefix, parts } of splits.slice(0, done)) {
        parts.forEach((part, bit) => part.forEach((symbol) => prefixes.set(symbol, prefix + bit)));
      }
      const split = splits[done - 1];
      const groups = [...new Set(prefixes.values())].map((prefix): [string, string] => [
        notation.spell(symbols.filter((symbol) => prefixes.get(symbol) === prefix)),
        prefix,
      ]);
      return (
        <>
          <Strip
            title="Symbols, between their weights and their codes so far"
            cells={symbols.map((symbol) => ({
              above: formatWeight(values[symbol] / scale),
              text: notation.glyph(symbol),
              below: prefixes.get(symbol),
              tone: split?.parts[0].includes(symbol)
                ? 'source'
                : split?.parts[1].includes(symbol)
                  ? 'made'
                  : undefined,
            }))}
          />
          {drawCode('The tree so far', groups, split?.prefix)}
        </>
      );
    }

    const frames = [
      { says: 'List the symbols by weight, heaviest first.', line: 1, draw: () => draw(0) },
      ...splits.map(({ parts, weights }, index) => {
        const [first, second] = parts.map(
          (part, bit) => `${notation.quote(part)} (${formatWeight(weights[bit] / scale)})`,
        );
        return {
          says: `Split where the parts differ least: ${first} gets a 0, and ${second} a 1.`,
          line: 3,
          draw: () => draw(index + 1),
        };
      }),
    ];
    const code: Code = symbols.map((symbol) => [symbol, codes[symbol]]);
    const { results, next } = codeAnswer(code, notation, weights.symbols);
    return { frames, results: { ...results, Length: costOf(code, weights) }, next };
  },
};
