/**
 * Many documents as one text to sort. Each value that occurs becomes its rank among them, counted
 * from 1, and a 0 follows each document. No pattern has a 0, so no match spans two documents:
 *
 *     documents  "bad", "", "dab"
 *     symbols    2 1 3 0 0 3 1 2 0
 *     starts     0       4 5       9
 *
 * Ranks also keep most texts, in any script, to the sorter's fast path of one byte a symbol.
 */
import { allocateBytes, outOfMemory } from '@dopql/internal';

export type Document = string | Uint8Array;
export type SymbolArray = Uint8Array | Uint16Array | Int32Array;

export interface JoinedText {
  symbols: SymbolArray;
  /** Where each document starts, and then the length of `symbols`. */
  starts: Int32Array;
  /** The symbol for each value, or 0 if no document has it. Ends at the largest value. */
  symbolOf: Int32Array;
  /** The value for each symbol. */
  values: number[];
}

export const SEPARATOR = 0;
/** Lone surrogates move past U+FFFF, so that none matches half of a pair. */
const LONE_SHIFT = 0x10000 - 0xd800;
const STRING_VALUES = 0xe000 + LONE_SHIFT;
/** The sorter needs five bytes a symbol, in under 2 GiB. */
const SORTER_BYTES = 5;

export const isHighSurrogate = (unit: number): boolean => unit >> 10 === 0x36;
export const isLowSurrogate = (unit: number): boolean => unit >> 10 === 0x37;

/** A byte, or a UTF-16 unit. */
export function valueAt(document: Document, at: number): number {
  if (typeof document !== 'string') return document[at];
  const unit = document.charCodeAt(at);
  if (unit >> 11 !== 0x1b) return unit;
  const isPaired = isHighSurrogate(unit)
    ? isLowSurrogate(document.charCodeAt(at + 1))
    : isHighSurrogate(document.charCodeAt(at - 1));
  return isPaired ? unit : unit + LONE_SHIFT;
}

export function allocateIntegers(length: number): Int32Array {
  return new Int32Array(allocateBytes(4 * length).buffer);
}

/** Sets the element of `isUsed` for each value, and returns the largest value. */
function markValues(document: Document, isUsed: Uint8Array): number {
  let largest = 0;
  for (let at = 0; at < document.length; at++) {
    const value = valueAt(document, at);
    isUsed[value] = 1;
    if (value > largest) largest = value;
  }
  return largest;
}

function translate(document: Document, { symbols, symbolOf }: JoinedText, start: number): void {
  for (let at = 0; at < document.length; at++) {
    symbols[start + at] = symbolOf[valueAt(document, at)];
  }
}

/** The documents must be all strings, or all bytes. */
export function joinDocuments(documents: readonly Document[]): JoinedText {
  const length = documents.reduce((sum, document) => sum + document.length + 1, 0);
  if (SORTER_BYTES * length >= 2 ** 31) throw outOfMemory(SORTER_BYTES * length);

  const isUsed = new Uint8Array(typeof documents[0] === 'string' ? STRING_VALUES : 256);
  const largest = documents.reduce((most, one) => Math.max(most, markValues(one, isUsed)), 0);
  const symbolOf = new Int32Array(largest + 1);
  const values = [-1];
  for (let value = 0; value <= largest; value++) {
    if (isUsed[value]) symbolOf[value] = values.push(value) - 1;
  }

  const Kind =
    values.length <= 2 ** 8 ? Uint8Array : values.length <= 2 ** 16 ? Uint16Array : Int32Array;
  const symbols = new Kind(allocateBytes(length * Kind.BYTES_PER_ELEMENT).buffer);
  const starts = allocateIntegers(documents.length + 1);
  const joined = { symbols, starts, symbolOf, values };
  documents.forEach((document, i) => {
    translate(document, joined, starts[i]);
    starts[i + 1] = starts[i] + document.length + 1;
  });
  return joined;
}
