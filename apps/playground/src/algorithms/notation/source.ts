/** Weights that come from the counts of a text, or from a table in its place. */
import { countSymbols } from '@dopql/huffman';
import type { Field, Reader, Settings } from '../algorithm.js';
import { readField, readInput, readsInput } from './input.js';
import { readsTable, readWeights, type Weights } from './tables.js';

export const SOURCE_FIELDS: Field[] = [
  readField(),
  {
    key: 'weights',
    label: 'Or a table of weights, in place of the text',
    placeholder: 'Such as A=15, B=7, C=6',
    wide: true,
    yieldsTo: () => true,
    reads: (_, settings) => readsTable(settings.weights, settings),
  },
];

/** `symbols` are those of the text, unless a table stands in its place. */
export function readSource(text: string, settings: Settings): Weights & { symbols?: Uint8Array } {
  if (settings.weights?.trim()) return readWeights(settings.weights);
  const { bytes: symbols, notation } = readInput(text, settings);
  return { notation, symbols, values: [...countSymbols(symbols)], scale: 1 };
}

export const readsSource: Reader = (text, settings) =>
  settings.weights.trim()
    ? 'nothing: the table of weights takes its place'
    : readsInput(text, settings);
