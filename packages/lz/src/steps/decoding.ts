/** LZ77 and LZ78 decoded step by step. */
import {
  checkOutputLength,
  outputLimit,
  wrongType,
  type OutputLimitOptions,
} from '@dopql/internal';
import { bitLength, invalidData } from '../fields.js';
import type { Lz77Triple } from '../lz77/settings.js';
import { decodeTriples } from '../lz77/triples.js';
import type { Lz78Step } from './lz78.js';
import { Table } from './table.js';

/** Steps hold bytes as numbers, and a few triples can ask for any amount. */
const MAX_OUTPUT_LENGTH = 2 ** 16;

function stepLimit(options: OutputLimitOptions): number {
  const limit = outputLimit(options);
  return options.maxOutputLength === undefined ? MAX_OUTPUT_LENGTH : limit;
}

/** What one triple restores: `copied`, and then its `next`. */
export interface Lz77DecodeStep {
  /** How many bytes were restored before it. */
  position: number;
  triple: Lz77Triple;
  /** The bytes from `position - triple.offset` on. */
  copied: number[];
}

/** The steps of `lz77.decodeTriples`. `maxOutputLength` is 65,536 by default. */
export function lz77DecodeSteps(
  triples: readonly Lz77Triple[],
  options: OutputLimitOptions = {},
): Lz77DecodeStep[] {
  const bytes = decodeTriples(triples, { maxOutputLength: stepLimit(options) });
  let end = 0;
  return triples.map((triple) => {
    const position = end;
    end += triple.length + 1;
    return { position, triple, copied: [...bytes.subarray(position, end - 1)] };
  });
}

/** What LZ78 writes for one phrase. */
export type Lz78Pair = Pick<Lz78Step, 'label' | 'next'>;

/** Rebuilds the writer's steps from its pairs. `maxOutputLength` is 65,536 by default. */
export function lz78DecodeSteps(
  pairs: readonly Lz78Pair[],
  options: OutputLimitOptions = {},
): Lz78Step[] {
  if (!Array.isArray(pairs)) throw wrongType('the pairs', 'an array', pairs);
  const limit = stepLimit(options);
  const table = new Table(0);
  table.add([]);
  let end = 0;
  return Array.from(pairs, (pair, index) => {
    const { label, next } = pair ?? {};
    const known = Number.isInteger(label) && table.entries[label];
    if (!known) throw invalidData('the pair', index, 'names a phrase that is not known yet');
    const isByte = typeof next === 'number' && next === (next & 0xff);
    if (!isByte && (next !== null || index < pairs.length - 1)) {
      throw invalidData('the pair', index, 'has no next byte');
    }
    const position = end;
    end += known.phrase.length + (isByte ? 1 : 0);
    checkOutputLength(end, limit);
    const labelBits = bitLength(table.entries.length - 1);
    const added = isByte ? table.add([...known.phrase, next]) : null;
    return { position, match: [...known.phrase], label, labelBits, next, added };
  });
}
