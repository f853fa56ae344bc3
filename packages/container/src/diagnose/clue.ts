/** Finds where a file first departs from the expected one, when no known mistake explains it. */
import * as base85 from '@dopql/base85';
import { asciiToString, bytesToEncode } from '@dopql/internal';
import { HEADER_LENGTH } from '../header.js';
import { bitsOf } from './codes.js';
import { compare, compareNumber, ifValid, isEqual, type Difference } from './difference.js';
import type { Stage } from './mistakes.js';
import type { Goal } from './search.js';
import { KEPT, readStages, type ReadStages } from './stages.js';

/** A difference, and the stage that writes the data in which it is. */
export interface Clue {
  stage: Stage;
  difference: Difference;
}

const clue = (stage: Stage, difference?: Difference): Clue | undefined =>
  difference && { stage, difference };
const head = (values: Uint8Array): Uint8Array => values.subarray(0, KEPT);
/** The bytes of the whole Base85 groups among the digits that are kept. */
const bytesOf = (digits: string): Uint8Array | undefined =>
  ifValid(() => base85.decode(digits.slice(0, KEPT - (KEPT % 5))));

/**
 * A bug in any stage garbles all that is read after it. So this compares the innermost stage that
 * still resembles the expected one.
 */
export function findClue({ transformed, digits }: Goal, stages: ReadStages): Clue | undefined {
  if (!transformed || !digits) return undefined;
  const [rightDigits, readDigits] = [asciiToString(digits), stages.digits?.values ?? ''];
  const ofDigits = clue(
    'base85',
    compare('Base85 digits', head(digits), bytesToEncode(readDigits)),
  );
  const [right, read] = [bytesOf(rightDigits), bytesOf(readDigits)];
  const { header: expected } = readStages(rightDigits, 0);
  const { header, ranks: readRanks, symbols: readSymbols } = stages;
  if (!right || !read || !expected || !header) return ofDigits;
  // A file that is only cut off has nothing wrong inside.
  if (ofDigits?.difference.actual === '') return ofDigits;

  const [rightPayload, payload] = [right, read].map((bytes) => bytes.subarray(HEADER_LENGTH));
  const ofIndex = clue('bwt', compareNumber('BWT index', expected.index, header.index));
  const ofSizes = clue(
    'header',
    compareNumber('length field', expected.payloadLength, header.payloadLength) ??
      compareNumber('padding field', expected.paddingBits, header.paddingBits),
  );
  const ofCode = clue('huffman', compare('code lengths', expected.codeLengths, header.codeLengths));
  const ofBytes = clue('header', compare('header bytes', right, read));
  if (isEqual(rightPayload, payload)) return ofSizes ?? ofIndex ?? ofCode ?? ofBytes ?? ofDigits;

  const { column, ranks, symbols } = transformed;
  const readColumn = bytesToEncode(stages.lastColumn?.values.replaceAll('$', '\0') ?? '');
  const hasSameLetters = isEqual(readColumn.slice().sort(), head(column).slice().sort());
  return (
    (hasSameLetters
      ? (clue('bwt', compare('last columns of the BWT', head(column), readColumn)) ?? ofIndex)
      : undefined) ??
    (readRanks?.length === ranks.length
      ? clue('move-to-front', compare('move-to-front ranks', head(ranks), readRanks.values))
      : undefined) ??
    // Other code lengths are as good as ours, if they give the same symbols.
    (readSymbols
      ? clue('zero-runs', compare('zero-run symbols', head(symbols), readSymbols.values))
      : ofCode) ??
    ofSizes ??
    clue('huffman', compare('payload bits', bitsOf(rightPayload), bitsOf(payload)))
  );
}
