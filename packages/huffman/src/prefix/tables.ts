/** Checks the four kinds of table that describe a code. */
import { checkInteger, checkOptions, CodecError, refuseOption, wrongType } from '@dopql/internal';
import { canonicalOrder, countUnused } from '../codes/canonical.js';
import { checkList } from '../codes/counts.js';
import { codeLengths } from '../codes/lengths.js';
import { badCodewords, sortPrefixFree } from '../codes/prefix-free.js';
import { canonicalCodebook, WORD_BITS, type Codebook } from './codebook.js';

const MAX_SYMBOLS = 65_536;

/** Describes a code for symbols from 0 to 65,535, with codewords of up to 32 bits. */
export type CodeTable =
  | {
      /** By symbol, how often it occurs. Gives the optimal canonical code; weight 0 has no codeword. */
      weights: ArrayLike<number>;
      /** The longest codeword allowed, from 1 to 32 (the default). */
      maxLength?: number;
    }
  | {
      /** By symbol, the length of its canonical codeword, as in DEFLATE and HPACK; 0 for none. */
      lengths: ArrayLike<number>;
    }
  | {
      /** By symbol, a string of `0` and `1`; `''` for none. They may form any prefix-free code. */
      codewords: readonly string[] | Readonly<Record<number, string>> | ReadonlyMap<number, string>;
    }
  | {
      /** As in JPEG: how many codewords have 1 bit (at index 0), 2 bits, and so on. */
      counts: ArrayLike<number>;
      /** The symbols in the order of their codewords. */
      symbols: ArrayLike<number>;
    };

type Field = 'weights' | 'lengths' | 'codewords' | 'counts' | 'symbols' | 'maxLength';

function invalid(option: Field, message: string): CodecError {
  return new CodecError('INVALID_ARGUMENT', message, { option });
}

export function codebookOf(table: CodeTable): Codebook {
  checkOptions(table, 'the table');
  const {
    weights,
    lengths,
    codewords,
    counts,
    symbols,
    maxLength = WORD_BITS,
  } = table as {
    [field in Field]?: unknown;
  };
  const kinds = [weights, lengths, codewords, counts ?? symbols];
  if (kinds.filter((kind) => kind !== undefined).length !== 1) {
    throw new CodecError(
      'INVALID_ARGUMENT',
      'the table must be one of { weights }, { lengths }, { codewords } and { counts, symbols }',
    );
  }
  for (const option of ['padWith', 'bitOrder']) {
    refuseOption(table, option, 'pass it to encode and decode');
  }
  if (weights !== undefined) {
    checkInteger(maxLength, 'maxLength', 1, WORD_BITS);
    return fromLengths(codeLengths(listOf(weights, 'weights'), { maxLength: maxLength as number }));
  }
  refuseOption(table, 'maxLength', 'it applies only to weights');
  if (lengths !== undefined) return fromLengths(listOf(lengths, 'lengths'));
  if (codewords !== undefined) return fromCodewords(codewords);
  return fromCounts(listOf(counts, 'counts', WORD_BITS), listOf(symbols, 'symbols'));
}

/** The elements are not checked yet. */
function listOf(value: unknown, field: Field, most = MAX_SYMBOLS): ArrayLike<number> {
  checkList(value, `the ${field}`);
  if (value.length <= most) return value as ArrayLike<number>;
  throw invalid(field, `a table may have ${most} ${field}, not ${value.length}`);
}

function fromLengths(lengths: ArrayLike<number>): Codebook {
  return canonicalCodebook(canonicalOrder(lengths, WORD_BITS), lengths.length);
}

function fromCounts(given: ArrayLike<number>, listed: ArrayLike<number>): Codebook {
  const counts = [
    0,
    ...Array.from(given, (count) => checkInteger(count, 'counts', 0, MAX_SYMBOLS)),
  ];
  while (counts.length > 1 && counts.at(-1) === 0) counts.pop();
  const total = counts.reduce((sum, count) => sum + count);
  if (total !== listed.length) {
    throw invalid(
      'counts',
      `the counts add up to ${total}, but there are ${listed.length} symbols`,
    );
  }
  countUnused(counts);
  const seen = new Set<number>();
  for (const symbol of Array.from(listed)) {
    checkInteger(symbol, 'symbols', 0, MAX_SYMBOLS - 1);
    if (seen.has(symbol)) throw invalid('symbols', `symbol ${symbol} is listed twice`);
    seen.add(symbol);
  }
  const symbols = [...seen];
  return canonicalCodebook({ symbols, counts }, alphabetSizeOf(symbols));
}

function alphabetSizeOf(symbols: number[]): number {
  return symbols.reduce((size, symbol) => Math.max(size, symbol + 1), 0);
}

function fromCodewords(table: unknown): Codebook {
  const isMap = typeof (table as Map<unknown, unknown> | null)?.get === 'function';
  const isRecord = typeof table === 'object' && table !== null && !(Symbol.iterator in table);
  if (!isMap && !isRecord && !Array.isArray(table)) {
    throw wrongType('the codewords', 'an array, an object or a Map', table);
  }
  const code = new Map<number, string>();
  let alphabetSize = Array.isArray(table) ? listOf(table, 'codewords').length : 0;
  for (const [key, bits] of isMap
    ? (table as Map<unknown, unknown>)
    : Object.entries(table as object)) {
    const symbol = !isMap && /^(0|[1-9]\d*)$/.test(key as string) ? Number(key) : key;
    if (typeof symbol !== 'number' || symbol !== (symbol & (MAX_SYMBOLS - 1))) {
      throw badCodewords('the keys of codewords must be symbols: whole numbers from 0 to 65535');
    }
    if (typeof bits !== 'string' || !/^[01]{0,32}$/.test(bits)) {
      throw badCodewords(`the codeword of ${symbol} must be a string of up to 32 digits 0 and 1`);
    }
    if (bits !== '') code.set(symbol, bits);
    alphabetSize = Math.max(alphabetSize, symbol + 1);
  }
  const lengths = new Uint8Array(alphabetSize);
  const codewords = new Int32Array(alphabetSize);
  const counts = [0];
  const symbols = sortPrefixFree(code).map(([symbol, bits]) => {
    lengths[symbol] = bits.length;
    codewords[symbol] = parseInt(bits, 2);
    while (counts.length <= bits.length) counts.push(0);
    counts[bits.length]++;
    return symbol;
  });
  return { symbols, counts, lengths, codewords };
}
