/** What the suffix sorters take as a text, and how its values become small symbols. */
import { wrongType } from './checks.js';
import { CodecError } from './errors.js';

/** A sequence of whole numbers, compared by value. */
export type Symbols = Uint8Array | Uint16Array | Uint32Array | Int32Array | readonly number[];

const RADIX = 2048;
const TYPED_TEXT = /^\[object (Uint8|Uint16|Uint32|Int32)Array]$/;

/** Throws unless `value` is one of the array types of {@link Symbols}. Elements are not looked at. */
export function checkTextType(value: unknown, name: string): asserts value is Symbols {
  if (value instanceof Uint8Array || Array.isArray(value)) return;
  if (ArrayBuffer.isView(value) && TYPED_TEXT.test(Object.prototype.toString.call(value))) return;
  throw wrongType(name, 'a Uint8Array, Uint16Array, Uint32Array, Int32Array or Array', value);
}

/** Throws unless `value` is a {@link Symbols}. */
export function checkText(value: unknown, name = 'the text'): asserts value is Symbols {
  checkTextType(value, name);
  if (Array.isArray(value)) for (let i = 0; i < value.length; i++) symbolAt(value, i, name);
}

/** Element `offset`, which must be a whole number. */
export function symbolAt(text: Symbols, offset: number, name = 'the text'): number {
  if (Number.isSafeInteger(text[offset])) return text[offset];
  throw new CodecError('INVALID_ARGUMENT', `element ${offset} of ${name} is not a safe integer`, {
    offset,
  });
}

/** Symbols from 0 to `size - 1` that stand for a text's values, in the same order. */
export interface Alphabet {
  size: number;
  /** Writes the symbol of each value of the text. */
  translate(symbols: Uint8Array | Uint16Array | Int32Array): void;
}

/** An alphabet for a text that is not empty, no larger than the text or 256. */
export function alphabetOf(text: Symbols): Alphabet {
  if ('BYTES_PER_ELEMENT' in text && text.BYTES_PER_ELEMENT === 1) {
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
function sparseAlphabet(text: Symbols, magnitude: number): Alphabet {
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
function sortByValue(text: Symbols, magnitude: number): Int32Array {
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
