/** LZ78 step by step. */
import { bytesToEncode, type BytesOrString } from '@dopql/internal';
import { bitLength } from '../fields.js';
import { Table, type TableEntry } from './table.js';

/** One phrase. The table after a step is the empty phrase 0 and every `added` so far. */
export interface Lz78Step {
  /** Where the phrase starts in the input. */
  position: number;
  /** The longest known phrase there. */
  match: number[];
  /** Its label, which is written first. */
  label: number;
  /** The bits that the label takes in the packed form. */
  labelBits: number;
  /** The byte that is written after it; null where the input ends. */
  next: number | null;
  /** The new phrase, `match` and `next`; null where the input ends. */
  added: TableEntry | null;
}

/** The steps of `lz78.encode`. If the last has a `next`, the text form ends with the label 0. */
export function lz78Steps(input: BytesOrString): Lz78Step[] {
  const bytes = bytesToEncode(input);
  const table = new Table(0);
  table.add([]);
  const steps: Lz78Step[] = [];
  for (let position = 0; position < bytes.length;) {
    const { code: label, phrase } = table.longestAt(bytes, position);
    const labelBits = bitLength(table.entries.length - 1);
    const next = bytes.at(position + phrase.length) ?? null;
    const added = next === null ? null : table.add([...phrase, next]);
    steps.push({ position, match: [...phrase], label, labelBits, next, added });
    position += phrase.length + 1;
  }
  return steps;
}
