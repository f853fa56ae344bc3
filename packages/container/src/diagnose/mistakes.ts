/** The mistakes that people make when they implement the format. */
import type { Difference } from './difference.js';

/** A layer of a `.dopqlz`, from the outside in. */
export type Stage =
  'envelope' | 'base85' | 'header' | 'huffman' | 'zero-runs' | 'move-to-front' | 'bwt' | 'program';

/** The stable name of a mistake. A later release may add names. */
export type MistakeName =
  | 'ascii85'
  | 'z85'
  | 'padded-group'
  | 'separate-base85'
  | 'little-endian'
  | 'header-last'
  | 'nine-lengths'
  | 'no-reserved'
  | 'used-bits'
  | 'length-unit'
  | 'tree-codes'
  | 'lowest-bit-first'
  | 'padding-ones'
  | 'highest-digit-first'
  | 'run-length'
  | 'shift-by-one'
  | 'list-order'
  | 'used-letters'
  | 'index-off-by-one'
  | 'no-sentinel'
  | 'sentinel-last';

/** The stage of each mistake, what the writer did, and what the format asks for. */
export const MISTAKES: Record<MistakeName, [stage: Stage, did: string, rule: string]> = {
  ascii85: ['base85', 'used Ascii85', 'Use the RFC 1924 alphabet, as b85encode does in Python.'],
  z85: [
    'base85',
    'used the Z85 alphabet',
    'Use the RFC 1924 alphabet, which starts 0-9, A-Z, a-z.',
  ],
  'padded-group': [
    'base85',
    'padded the last Base85 group to five digits',
    'A last group of n bytes takes only n + 1 digits.',
  ],
  'separate-base85': [
    'base85',
    'encoded the header and the payload separately',
    'Join their bytes first, and encode them as one.',
  ],
  'little-endian': [
    'header',
    'wrote the numbers in the header little-endian',
    'The length and the index have their highest byte first.',
  ],
  'header-last': ['header', 'put the header after the payload', 'The header comes first.'],
  'nine-lengths': [
    'header',
    'wrote nine code lengths',
    'The header has ten code lengths, for symbols 0 to 9, and then six zero bytes.',
  ],
  'no-reserved': ['header', 'left out the reserved bytes', 'The header ends with six zero bytes.'],
  'used-bits': [
    'header',
    'put the number of used bits in the padding field',
    'The field counts the unused bits of the last byte.',
  ],
  'length-unit': [
    'header',
    'gave the length in another unit',
    'The length field counts the bytes of the payload.',
  ],
  'tree-codes': [
    'huffman',
    'took the codewords from the Huffman tree',
    'Keep only their lengths: canonical codes count up from zero in order of length, then symbol.',
  ],
  'lowest-bit-first': [
    'huffman',
    'filled each byte from its lowest bit',
    'The first bit goes in the highest bit of a byte.',
  ],
  'padding-ones': ['huffman', 'padded the last byte with ones', 'The padding bits are zeros.'],
  'highest-digit-first': [
    'zero-runs',
    'wrote the binary digits of each run of zeros highest first',
    'The lowest digit comes first.',
  ],
  'run-length': [
    'zero-runs',
    'wrote a run of n zeros as n',
    'Write the binary digits of n + 1, without the leading 1.',
  ],
  'shift-by-one': ['zero-runs', 'added 1 to each rank that is not zero', 'Add 2.'],
  'list-order': [
    'move-to-front',
    'started move-to-front from a list in another order',
    'The list starts as NUL d i l o p q r.',
  ],
  'used-letters': [
    'move-to-front',
    'started move-to-front from only the letters that the program uses',
    'The list always starts as NUL d i l o p q r.',
  ],
  'index-off-by-one': [
    'bwt',
    'wrote a BWT index that is off by one',
    'The index is the row of the unrotated text, counted from 0.',
  ],
  'no-sentinel': [
    'bwt',
    'left out the sentinel',
    'Append one NUL to the program before the BWT, and keep it in the last column.',
  ],
  'sentinel-last': [
    'bwt',
    'used a sentinel that sorts after the letters',
    'The sentinel is NUL, which sorts first.',
  ],
};

/** A mistake that the search has undone. */
export interface Undone {
  name: MistakeName;
  /** Which form of the mistake it was. */
  detail?: string;
  /** Compares the stage's output with the right output for the same input. Few are ever asked for. */
  difference(): Difference | undefined;
}

/** One way to undo a stage: the stage's input, and the mistakes that this assumes. */
export type Undoings<Input> = Generator<[Input, Undone[]], void, undefined>;

/** What the undoing of every stage shares. */
export interface Search {
  /** The commands of the expected program. */
  program?: Uint8Array;
  /** How often each byte occurs in the expected program. */
  letterCounts?: Uint32Array;
  /** Whether an expected program or message will refute the guesses that are valid by chance. */
  canConfirm: boolean;
  /** The longest last column to try. */
  maxRows: number;
  /** Counts work, in simple steps, and ends the search by throwing once there has been too much. */
  spend(steps: number): void;
}

/** The mistakes whose condition holds. They share one `difference`. */
export function undone(
  conditions: Partial<Record<MistakeName, boolean>>,
  difference: Undone['difference'],
  detail?: string,
): Undone[] {
  const names = Object.keys(conditions) as MistakeName[];
  return names.filter((name) => conditions[name]).map((name) => ({ name, difference, detail }));
}
