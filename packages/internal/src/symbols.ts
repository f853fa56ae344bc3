/** What the suffix sorters take as a text, and how its values become small symbols. */
import { checkAttached, typeName, wrongType } from './checks.js';
import { CodecError } from './errors.js';
import { asBytes } from './input.js';
import { allocateBytes, takingMemory } from './limits.js';

/** A sequence of whole numbers, compared by value. */
export type Symbols = Uint8Array | Uint16Array | Uint32Array | Int32Array | readonly number[];

/**
 * Every form of a text. An array of integers is read as its elements, an `ArrayBuffer` or a
 * `DataView` as its bytes, and a string as its UTF-16 units, so that positions are string indices.
 */
export type SymbolsInput =
  | Symbols
  | Int8Array
  | Uint8ClampedArray
  | Int16Array
  | BigInt64Array
  | BigUint64Array
  | ArrayBufferLike
  | DataView
  | string;

/** A text that can be indexed. */
export type Sequence = Symbols | Int8Array | Int16Array | BigInt64Array | BigUint64Array | string;

const RADIX = 2048;
const READ_AS_BYTES = /^(Uint8(Clamped)?Array|DataView|(Shared)?ArrayBuffer)$/;
const READ_AS_ELEMENTS = /^(Big)?(Int|Uint)\d+Array$/;

/** `value` in a form that can be indexed, without a copy. Elements are not looked at. */
export function asSequence(value: unknown, name = 'the text'): Sequence {
  if (value instanceof Uint8Array) return asBytes(value, name);
  if (typeof value === 'string' || Array.isArray(value)) return value;
  const kind = typeName(value);
  if (READ_AS_BYTES.test(kind)) return asBytes(value, name);
  if (!ArrayBuffer.isView(value) || !READ_AS_ELEMENTS.test(kind)) {
    throw wrongType(name, 'a string, an array of integers, an ArrayBuffer or a DataView', value);
  }
  checkAttached(value, name);
  return value as Sequence;
}

/** Safe integers that compare as the symbols of `value` do. */
export function asSymbols(value: unknown, name = 'the text'): ArrayLike<number> {
  const text = asSequence(value, name);
  if (typeof text === 'string') return unitsOf(text);
  if (Array.isArray(text)) for (let i = 0; i < text.length; i++) symbolAt(text, i, name);
  return typeof text[0] === 'bigint' ? ranksOf(text as BigInt64Array) : (text as Symbols);
}

/** Element `offset`, which must be a safe integer unless it is in an array of 64-bit ones. */
export function symbolAt(text: Sequence, offset: number, name = 'the text'): number | bigint {
  if (typeof text === 'string') return text.charCodeAt(offset);
  if (Number.isSafeInteger(text[offset]) || !Array.isArray(text)) return text[offset];
  throw new CodecError('INVALID_ARGUMENT', `element ${offset} of ${name} is not a safe integer`, {
    offset,
  });
}

function unitsOf(text: string): Uint16Array {
  const units = new Uint16Array(allocateBytes(2 * text.length).buffer);
  for (let i = 0; i < units.length; i++) units[i] = text.charCodeAt(i);
  return units;
}

/** A number cannot hold 64 bits, so each value becomes the count of those below it. */
function ranksOf(text: BigInt64Array): Int32Array {
  const ranks = new Int32Array(allocateBytes(4 * text.length).buffer);
  const sorted = takingMemory(text.byteLength, () => text.slice().sort());
  for (let i = 0; i < text.length; i++) {
    for (let high = text.length; ranks[i] < high;) {
      const middle = (ranks[i] + high) >>> 1;
      if (sorted[middle] < text[i]) ranks[i] = middle + 1;
      else high = middle;
    }
  }
  return ranks;
}

/** Symbols from 0 to `size - 1` that stand for a text's values, in the same order. */
export interface Alphabet {
  size: number;
  /** Writes the symbol of each value of the text. */
  translate(symbols: Uint8Array | Uint16Array | Int32Array): void;
}

/** An alphabet for a text that is not empty, no larger than the text or 256. */
export function alphabetOf(text: ArrayLike<number>): Alphabet {
  if (text instanceof Uint8Array) {
    return { size: 256, translate: (symbols) => symbols.set(text) };
  }
  let least = text[0];
  let most = least;
  for (let i = 1; i < text.length; i++) {
    if (text[i] < least) least = text[i];
    else if (text[i] > most) most = text[i];
  }
  if (most - least >= Math.max(text.length, 256))
    return sparseAlphabet(text, Math.max(-least, most));
  return {
    size: most - least + 1,
    translate(symbols) {
      for (let i = 0; i < text.length; i++) symbols[i] = text[i] - least;
    },
  };
}

/** Where values lie far apart, a symbol is its value's rank among the distinct ones. */
function sparseAlphabet(text: ArrayLike<number>, magnitude: number): Alphabet {
  const order = sortByValue(text, magnitude);
  const ranks = new Int32Array(text.length);
  let rank = 0;
  for (let i = 1; i < order.length; i++) {
    rank += Number(text[order[i]] !== text[order[i - 1]]);
    ranks[order[i]] = rank;
  }
  return { size: rank + 1, translate: (symbols) => symbols.set(ranks) };
}

/** The positions in the order of their values, by a radix sort of at most five passes. */
function sortByValue(text: ArrayLike<number>, magnitude: number): Int32Array {
  const digits = new Uint16Array(text.length);
  const starts = new Int32Array(RADIX + 1);
  let order = new Int32Array(text.length);
  let sorted = new Int32Array(text.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
  for (let weight = 1; weight <= 2 * magnitude; weight *= RADIX) {
    // Digits are those of two's complement. The top bit of the highest is the sign, so it is flipped.
    const sign = weight * RADIX > 2 * magnitude ? RADIX / 2 : 0;
    starts.fill(0);
    for (let i = 0; i < text.length; i++) {
      digits[i] = (Math.floor(text[i] / weight) & (RADIX - 1)) ^ sign;
      starts[digits[i] + 1]++;
    }
    for (let digit = 1; digit < RADIX; digit++) starts[digit] += starts[digit - 1];
    for (let i = 0; i < order.length; i++) sorted[starts[digits[order[i]]]++] = order[i];
    [order, sorted] = [sorted, order];
  }
  return order;
}
