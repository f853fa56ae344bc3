/** Reads each stage of a file by the format's rules, as far as that is possible. */
import * as base85 from '@dopql/base85';
import * as bwt from '@dopql/bwt';
import { decodeSymbols } from '@dopql/huffman';
import { asciiToString, type Pieces, type Runs } from '@dopql/internal';
import * as mtf from '@dopql/mtf';
import { rankRuns } from '@dopql/rle';
import { ALPHABET } from '../format.js';
import { exactField, FIELD, HEADER_LENGTH, type Header } from '../header.js';
import { bitsOf } from './codes.js';
import { ifValid, letters } from './difference.js';

/** How many values of each stage are kept. A text of 100 characters can hold 2^28 commands. */
export const KEPT = 2 ** 16;

/** The data of one stage. */
export interface Excerpt<Values> {
  /** How many values the stage has. */
  length: number;
  /** The first 65,536 of them. */
  values: Values;
}

/** What a correct reader finds in each stage, from the outside in. A stage that it cannot reach is missing. */
export interface ReadStages {
  /** The Base85 digits after the magic. */
  digits?: Excerpt<string>;
  /** A 64-bit field of 2^53 or more is a string of its digits, since a number would be rounded. */
  header?: Omit<Header, 'payloadLength' | 'index'> &
    Record<'payloadLength' | 'index', number | string>;
  /** The payload as `0` and `1`, without the padding. */
  bits?: Excerpt<string>;
  /** What the Huffman codes stand for. */
  symbols?: Excerpt<number[]>;
  /** With the runs of zeros written out. */
  ranks?: Excerpt<number[]>;
  /** The last column of the BWT, with `$` for the sentinel. */
  lastColumn?: Excerpt<string>;
  commands?: Excerpt<string>;
  /** The bytes that the program prints. */
  output?: Excerpt<number[]>;
}

export function excerptOf(bytes: Uint8Array): Excerpt<number[]> {
  return { length: bytes.length, values: [...bytes.subarray(0, KEPT)] };
}

/** Up to `count` commands, from `from` on. */
export function commandsAt(program: Pieces, from: number, count: number): Uint8Array {
  const commands = new Uint8Array(Math.max(Math.min(count, program.length - from), 0));
  let at = -from;
  for (const piece of program.pieces()) {
    if (at + piece.length > 0) {
      commands.set(piece.subarray(Math.max(-at, 0), commands.length - at), Math.max(at, 0));
    }
    if ((at += piece.length) >= commands.length) break;
  }
  return commands;
}

/** A run repeats its head, or goes on with `filler`. */
function excerptOfRuns(batches: Iterable<Runs>, filler?: number): Excerpt<number[]> {
  const excerpt = { length: 0, values: [] as number[] };
  for (const { heads, lengths } of batches) {
    for (let run = 0; run < heads.length; run++) {
      if (excerpt.length < KEPT) excerpt.values.push(heads[run]);
      excerpt.length += lengths[run];
      const end = Math.min(excerpt.length, KEPT);
      while (excerpt.values.length < end) excerpt.values.push(filler ?? heads[run]);
    }
  }
  return excerpt;
}

/** What the reader has found in a valid file. */
interface Valid {
  bitLength: number;
  symbols: Uint8Array;
  program: Pieces;
}

const unrounded = (field: bigint): number | string =>
  field < 2 ** 53 ? Number(field) : `${field}`;

export function readStages(digits: string, maxCommands: number, valid?: Valid): ReadStages {
  const stages: ReadStages = { digits: { length: digits.length, values: digits.slice(0, KEPT) } };
  // The first stage that refuses its data ends the reading.
  ifValid(() => {
    const bytes = base85.decode(digits, { maxOutputLength: Infinity });
    if (bytes.length < HEADER_LENGTH) return;
    const { paddingBits, index, codeLengths } = (stages.header = {
      payloadLength: unrounded(exactField(bytes, 'payloadLength')),
      paddingBits: bytes[FIELD.paddingBits],
      index: unrounded(exactField(bytes, 'index')),
      codeLengths: [...bytes.subarray(FIELD.codeLengths, FIELD.reserved)],
    });
    const payload = bytes.subarray(HEADER_LENGTH);
    const bitLength = valid?.bitLength ?? payload.length * 8 - paddingBits;
    if (paddingBits > 8 || bitLength < 0) return;
    stages.bits = {
      length: bitLength,
      values: bitsOf(payload, Math.min(bitLength, KEPT)).join(''),
    };
    const symbols = valid?.symbols ?? decodeSymbols(payload, codeLengths, { bitLength });
    stages.symbols = excerptOf(symbols);

    const maxOutputLength = maxCommands < Number.MAX_SAFE_INTEGER ? maxCommands + 1 : Infinity;
    const ranks = (): Iterable<Runs> => rankRuns.decode(symbols, { maxOutputLength });
    const column = (): Iterable<Runs> => mtf.decodeRuns(ranks(), { alphabet: ALPHABET });
    stages.ranks = excerptOfRuns(ranks(), 0);
    const { length, values } = excerptOfRuns(column());
    stages.lastColumn = { length, values: letters(values) };
    // The reader has already spent the time to refuse a long program.
    if (!valid && length > KEPT) return;
    const program = valid?.program ?? bwt.decodeRuns({ runs: column(), index: Number(index) });
    stages.commands = {
      length: program.length,
      values: asciiToString(commandsAt(program, 0, KEPT)),
    };
  });
  return stages;
}
