/** Substring search over many documents, by one suffix array of them all. */
import {
  allocateBytes,
  asStringOrBytes,
  bytesToEncode,
  checkInteger,
  checkOptions,
  CodecError,
  wrongType,
} from '@dopql/internal';
import type { SuffixRange } from '../search.js';
import { suffixArray } from '../suffix-array.js';
import { allocateIntegers, joinDocuments, valueAt, type Document } from './joined-text.js';
import { longestCommon, longestRepeat, type Span } from './longest.js';
import { hitsIn, rangeOf, type TextHit } from './matches.js';

/** A document or a pattern as bytes. */
export type TextBytes = Uint8Array | Uint8ClampedArray | ArrayBufferLike | DataView;

/** A substring, and every place where it occurs, in order. */
export interface TextMatch<Text = string> {
  text: Text;
  hits: TextHit[];
}

/** Options of `longestCommon`. */
export interface LongestCommonOptions {
  /** How many documents must have the substring. By default, all of them. */
  minDocuments?: number;
}

/** What `createTextIndex` returns. No match spans two documents or splits a surrogate pair. */
export interface TextIndex<Text = string, Pattern = string> {
  /** The number of matches, including overlapping ones. An empty pattern matches at every offset. */
  count: (pattern: Pattern) => number;
  /** Every match, by document and then by offset. */
  locate: (pattern: Pattern) => TextHit[];
  /** The longest substring that occurs twice, in one document or in two. Its hits may overlap. */
  longestRepeat: () => TextMatch<Text> | undefined;
  /** The longest substring that all the documents have, or that `minDocuments` of them have. */
  longestCommon: (options?: LongestCommonOptions) => TextMatch<Text> | undefined;
}

/** An index of byte documents. A string pattern means its UTF-8. */
export type ByteIndex = TextIndex<Uint8Array<ArrayBuffer>, TextBytes | string>;

/** Up to this length, a plain array is much quicker to make than a typed one. */
const SHORT_PATTERN = 4096;

function readText(value: unknown, name: string): Document {
  if (typeof value === 'string') return value;
  // `suffixArray` reads such an array as elements, so reading its bytes here would mislead.
  if (((value as Partial<Uint8Array> | null)?.BYTES_PER_ELEMENT ?? 1) > 1) {
    throw wrongType(name, 'a string or bytes', value);
  }
  return asStringOrBytes(value, name);
}

function readDocuments(input: unknown): Document[] {
  if (!Array.isArray(input)) throw wrongType('the documents', 'an array, such as [text]', input);
  const documents = Array.from(input, (value, i) =>
    typeof value === 'string' ? value : readText(value, `document ${i}`),
  );
  const offset = documents.findIndex((document) => typeof document !== typeof documents[0]);
  if (offset < 0) return documents;
  const message = `the documents must be all strings or all bytes, but document ${offset} differs from document 0`;
  throw new CodecError('INVALID_ARGUMENT', message, { offset });
}

/**
 * Indexes documents for substring search. Offsets are string indices.
 *
 * @example
 * ```js
 * import { createTextIndex } from '@dopql/sais';
 *
 * const index = createTextIndex(['banana', 'bandana']);
 * console.log(index.count('ana')); // => 3
 * console.log(JSON.stringify(index.locate('and'))); // => [{"document":1,"offset":1}]
 * console.log(index.longestCommon()?.text); // => ana
 * ```
 */
export function createTextIndex(documents: readonly string[]): TextIndex;
/** Indexes bytes, which are copied. Offsets count bytes, and a string pattern means its UTF-8. */
export function createTextIndex(documents: readonly TextBytes[]): ByteIndex;
export function createTextIndex(input: unknown): TextIndex<Document, never> {
  const documents = readDocuments(input);
  const documentCount = documents.length;
  const strings = typeof documents[0] === 'string' ? (documents as string[]) : undefined;
  const joined = joinDocuments(documents);
  const { symbols, symbolOf, values } = joined;
  const order = suffixArray(symbols);

  function find(sought: unknown): SuffixRange {
    if (strings && typeof sought !== 'string') {
      throw wrongType('the pattern', 'a string, as the documents are', sought);
    }
    const text = readText(sought, 'the pattern');
    const pattern = strings ? text : bytesToEncode(text);
    // The separators sort first.
    if (pattern.length === 0) return { start: documentCount, end: order.length };
    if (pattern.length > order.length) return { start: 0, end: 0 };
    const translated =
      pattern.length < SHORT_PATTERN
        ? new Array<number>(pattern.length)
        : allocateIntegers(pattern.length);
    for (let at = 0; at < pattern.length; at++) {
      const symbol = symbolOf[valueAt(pattern, at)];
      if (!symbol) return { start: 0, end: 0 };
      translated[at] = symbol;
    }
    return rangeOf(symbols, order, translated);
  }

  function matchOf({ start, length }: Span): TextMatch<Document> | undefined {
    if (length === 0) return undefined;
    const pattern = symbols.subarray(start, start + length);
    const hits = hitsIn(joined, order, rangeOf(symbols, order, pattern));
    const [{ document, offset }] = hits;
    if (strings) return { text: strings[document].slice(offset, offset + length), hits };
    return { text: allocateBytes(length).map((_, at) => values[pattern[at]]), hits };
  }

  return {
    count(pattern) {
      const { start, end } = find(pattern);
      return end - start;
    },
    locate: (pattern) => hitsIn(joined, order, find(pattern)),
    longestRepeat: () => matchOf(longestRepeat(joined, order)),
    longestCommon(options = {}) {
      checkOptions(options);
      const { minDocuments = Math.max(documentCount, 1) } = options;
      checkInteger(minDocuments, 'minDocuments', 1, Number.MAX_SAFE_INTEGER);
      return matchOf(longestCommon(joined, order, minDocuments));
    },
  };
}
