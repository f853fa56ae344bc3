/** LZW step by step, in both directions. */
import { bytesToEncode, type BytesOrString } from '@dopql/internal';
import { readCodeOptions, toLiterals, type LzwCodeOptions } from '../lzw/alphabet.js';
import { checkCodes } from '../lzw/code-list.js';
import { Table, type TableEntry } from './table.js';

/** A run of LZW. The table after a step is `initialTable` and every `added` so far. */
export interface LzwSteps<Step> {
  /** One entry for each byte of the alphabet. */
  initialTable: TableEntry[];
  /** One step for each code. */
  steps: Step[];
}

/** One code written. */
export interface LzwEncodeStep {
  /** Where the phrase starts in the input. */
  position: number;
  /** The longest known phrase there. */
  match: number[];
  /** Its code, which is written. */
  code: number;
  /** The byte after it, which starts the next phrase; null where the input ends. */
  next: number | null;
  /** The new entry, `match` and `next`; null where the input ends. */
  added: TableEntry | null;
}

/** One code read. */
export interface LzwDecodeStep {
  /** Where the phrase starts in the output. */
  position: number;
  /** The code that is read. */
  code: number;
  /** False if the code refers to the entry that this same step adds. */
  known: boolean;
  /** The bytes that are written. */
  phrase: number[];
  /** The new entry, the phrase before and the first byte of this one; null in the first step. */
  added: TableEntry | null;
}

function startTable({ alphabet, firstCode }: Required<LzwCodeOptions>): Table {
  const table = new Table(firstCode);
  for (const byte of alphabet) table.add([byte]);
  return table;
}

/** The steps of `lzw.encodeCodes`. */
export function lzwEncodeSteps(
  input: BytesOrString,
  options: LzwCodeOptions = {},
): LzwSteps<LzwEncodeStep> {
  const bytes = bytesToEncode(input);
  const settings = readCodeOptions(options);
  toLiterals(bytes, settings.alphabet); // Refuses bytes outside the alphabet.
  const table = startTable(settings);
  const initialTable = [...table.entries];
  const steps: LzwEncodeStep[] = [];
  for (let position = 0; position < bytes.length;) {
    const { code, phrase } = table.longestAt(bytes, position);
    const next = bytes.at(position + phrase.length) ?? null;
    const added = next === null ? null : table.add([...phrase, next]);
    steps.push({ position, match: [...phrase], code, next, added });
    position += phrase.length;
  }
  return { initialTable, steps };
}

/**
 * The steps of `lzw.decodeCodes`.
 *
 * @example
 * ```js
 * import { lzwDecodeSteps } from '@dopql/lz/steps';
 *
 * const { steps } = lzwDecodeSteps([66, 65, 256, 257, 65, 260]);
 * console.log(steps[5].known, String.fromCharCode(...steps[5].phrase)); // => false AA
 * ```
 */
export function lzwDecodeSteps(
  codes: ArrayLike<number>,
  options: LzwCodeOptions = {},
): LzwSteps<LzwDecodeStep> {
  const settings = readCodeOptions(options);
  checkCodes(codes, settings);
  const table = startTable(settings);
  const initialTable = [...table.entries];
  const steps: LzwDecodeStep[] = [];
  let previous: number[] = [];
  let position = 0;
  for (const code of Array.from(codes)) {
    const entry = table.entries.at(code - settings.firstCode);
    // The reader is one entry behind the writer. That entry starts as the phrase before does.
    const phrase = entry ? [...entry.phrase] : [...previous, previous[0]];
    const added = steps.length === 0 ? null : table.add([...previous, phrase[0]]);
    steps.push({ position, code, known: entry !== undefined, phrase, added });
    position += phrase.length;
    previous = phrase;
  }
  return { initialTable, steps };
}
