/** Textbook PPM (method C), a symbol at a time, with exact probabilities. */
import {
  bytesToEncode,
  checkInteger,
  checkOptions,
  CodecError,
  type BytesOrString,
} from '@dopql/internal';
import { formatFraction, fraction } from '../exact/fraction.js';
import { checkExclusion, MAX_ORDER } from '../ppm/settings.js';

/** How often a byte has followed a context. */
export interface PpmCount {
  symbol: number;
  count: number;
}

/** What one context has seen. */
export interface PpmTable {
  /** Its bytes, oldest first. There are as many as its order. */
  context: number[];
  /** In order of first appearance. */
  counts: PpmCount[];
  /** The escape's count: the number of distinct symbols, excluded ones too. */
  escape: number;
}

/**
 * One try at coding a symbol. At order -1 each byte of the alphabet counts once, and `counts` is
 * left empty.
 */
export interface PpmAttempt extends PpmTable {
  order: number;
  /** The symbols here that an escape from a longer context has ruled out. */
  excluded: number[];
  /** `unseen` is a context with no counts yet, which is passed at no cost. */
  outcome: 'hit' | 'escape' | 'unseen';
  /** The outcome's probability is `count / total`, not reduced. */
  count: number;
  total: number;
}

/** The coding of one byte. */
export interface PpmStep {
  symbol: number;
  /** From the longest context down to the hit. */
  attempts: PpmAttempt[];
  /** The product over the attempts, in lowest terms, as `1/20`. */
  probability: string;
  /** What the byte costs: -log2 of its probability. */
  bits: number;
  /** Every table after this byte is counted, by order and then by first appearance. */
  tables: PpmTable[];
}

/** The coding of a whole input. */
export interface PpmSteps {
  steps: PpmStep[];
  /** The sum of the steps' bits. */
  bits: number;
}

/** Options of {@link ppmSteps}. */
export interface PpmStepsOptions {
  /** The longest context, from 0 to 16. Default 2. */
  order?: number;
  /** Whether an escape rules out the context's symbols. Default true. */
  exclusion?: boolean;
  /** The bytes that may occur, each once, which order -1 chooses among. Default all 256. */
  alphabet?: BytesOrString;
}

/** Each step lists every table, so the result grows with the square of the length. */
const MAX_LENGTH = 1024;

/** Checks that the alphabet has each of `bytes`, and returns its size. */
function alphabetSize(alphabet: BytesOrString | undefined, bytes: Uint8Array): number {
  if (alphabet === undefined) return 256;
  const listed = bytesToEncode(alphabet, 'alphabet');
  const letters = new Set(listed);
  if (letters.size < listed.length) {
    throw new CodecError('INVALID_ARGUMENT', 'alphabet repeats a byte', { option: 'alphabet' });
  }
  const offset = bytes.findIndex((byte) => !letters.has(byte));
  if (offset < 0) return letters.size;
  const message = `the byte at offset ${offset} is not in the alphabet`;
  throw new CodecError('UNKNOWN_SYMBOL', message, { offset });
}

function attempt(table: PpmTable, symbol: number, ruledOut: Set<number>): PpmAttempt {
  const excluded = table.counts.map((entry) => entry.symbol).filter((seen) => ruledOut.has(seen));
  const shown = { ...table, order: table.context.length, excluded };
  if (table.escape === 0) return { ...shown, outcome: 'unseen', count: 1, total: 1 };
  const candidates = table.counts.filter((entry) => !ruledOut.has(entry.symbol));
  const total = candidates.reduce((sum, { count }) => sum + count, table.escape);
  const hit = candidates.find((entry) => entry.symbol === symbol);
  return { ...shown, outcome: hit ? 'hit' : 'escape', count: hit?.count ?? table.escape, total };
}

/** `tables` are the symbol's contexts, longest first. */
function attemptsFor(
  tables: PpmTable[],
  symbol: number,
  exclusion: boolean,
  letters: number,
): PpmAttempt[] {
  const ruledOut = new Set<number>();
  const attempts: PpmAttempt[] = [];
  for (const table of tables) {
    const tried = attempt(table, symbol, ruledOut);
    attempts.push(tried);
    if (tried.outcome === 'hit') return attempts;
    if (exclusion) for (const entry of table.counts) ruledOut.add(entry.symbol);
  }
  const uniform = { context: [], counts: [], escape: 0, order: -1, excluded: [...ruledOut] };
  return [...attempts, { ...uniform, outcome: 'hit', count: 1, total: letters - ruledOut.size }];
}

/** Returns a new table, so that earlier steps keep the old one. */
function counted({ context, counts }: PpmTable, symbol: number): PpmTable {
  const updated = counts.some((entry) => entry.symbol === symbol)
    ? counts.map((entry) => (entry.symbol === symbol ? { symbol, count: entry.count + 1 } : entry))
    : [...counts, { symbol, count: 1 }];
  return { context, counts: updated, escape: updated.length };
}

/**
 * Shows each context that `ppm.encode` tries with the `'textbook'` estimator, on a short input.
 *
 * @example
 * ```js
 * import { ppmSteps } from '@dopql/arithmetic/steps';
 *
 * const text = 'bcabccabcb';
 * const { attempts, probability } = ppmSteps(text, { order: 2, exclusion: false }).steps[9];
 * console.log(attempts.map(({ count, total }) => `${count}/${total}`).join(' ')); // => 2/4 2/5 3/12
 * console.log(probability); // => 1/20
 * ```
 */
export function ppmSteps(input: BytesOrString, options: PpmStepsOptions = {}): PpmSteps {
  const bytes = bytesToEncode(input);
  checkInteger(bytes.length, 'the length of the input', 0, MAX_LENGTH);
  checkOptions(options);
  const { order = 2 } = options;
  checkInteger(order, 'order', 0, MAX_ORDER);
  const exclusion = checkExclusion(options.exclusion);
  const letters = alphabetSize(options.alphabet, bytes);
  const byOrder = Array.from({ length: order + 1 }, () => new Map<string, PpmTable>());

  const steps = Array.from(bytes, (symbol, position): PpmStep => {
    const contexts: PpmTable[] = [];
    for (let length = Math.min(order, position); length >= 0; length--) {
      const context = Array.from(bytes.subarray(position - length, position));
      const table = byOrder[length].get(context.join()) ?? { context, counts: [], escape: 0 };
      contexts.push(table);
      byOrder[length].set(context.join(), counted(table, symbol));
    }
    const attempts = attemptsFor(contexts, symbol, exclusion, letters);
    const numerator = attempts.reduce((product, { count }) => product * BigInt(count), 1n);
    const denominator = attempts.reduce((product, { total }) => product * BigInt(total), 1n);
    return {
      symbol,
      attempts,
      probability: formatFraction(fraction(numerator, denominator)),
      bits: Math.log2(Number(denominator) / Number(numerator)),
      tables: byOrder.flatMap((tables) => [...tables.values()]),
    };
  });
  return { steps, bits: steps.reduce((sum, { bits }) => sum + bits, 0) };
}
