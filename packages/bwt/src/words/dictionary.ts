/** The words of a text in sorted order, checked, and laid end to end for sorting their tails. */
import {
  checkOptions,
  checkString,
  CodecError,
  wrongType,
  type BytesOrString,
} from '@dopql/internal';

/** A text that is `opening`, then `words[byte]` for each byte of `message`, then one NUL. */
export interface WordText {
  /** The text before the first word. Like the words, it has a character for each byte. */
  opening: string;
  /** Indexed by byte. A byte that the message does not use needs none. */
  words: readonly (string | undefined)[];
  /** A string is encoded as UTF-8. */
  message: BytesOrString;
}

/** The symbol of the NUL and the opening, which close the ring of words and sort first. */
export const OPENING = 256;
const MAX_LETTERS = 8;

export class Dictionary {
  /** By symbol: the rank of a word, or `OPENING`. */
  readonly words: string[];
  /** The symbols in the order of their words. */
  readonly symbols: number[];
  /** The byte of each rank. */
  readonly bytes: number[];
  /** The bytes in the text, rising. A letter's place here is its code. */
  readonly letters: number[] = [];
  /** Each word as its codes plus one, and then a zero. */
  readonly codes: Uint8Array;
  /** For each place in `codes`, its word's symbol. */
  readonly owners: Uint16Array;
  /** By symbol: where the word starts in `codes`. */
  readonly starts = new Int32Array(OPENING + 1);

  constructor(text: WordText) {
    checkOptions(text, 'the text');
    const { opening, words } = text;
    checkString(opening, 'the opening');
    if (!Array.isArray(words) || words.length > 256) {
      throw wrongType('the words', 'an array of at most 256 strings', words);
    }
    this.bytes = [...words.keys()].filter((byte) => words[byte] !== undefined);
    for (const byte of this.bytes) checkString(words[byte], 'a word');
    this.bytes.sort((a, b) => (words[a] < words[b] ? -1 : 1));
    this.words = this.bytes.map((byte) => words[byte]);
    this.words.forEach((word, rank) => {
      if (word === '' || this.words[rank + 1]?.startsWith(word)) {
        throw unsuitable(
          `the word of byte ${this.bytes[rank]} is empty, or is a prefix of another word`,
        );
      }
    });
    this.symbols = [OPENING, ...this.words.keys()];
    this.words[OPENING] = `\0${opening}`;

    const joined = this.symbols.map((symbol) => this.words[symbol]).join('');
    const codeOf = this.numberLetters(joined);
    this.codes = new Uint8Array(joined.length + this.symbols.length);
    this.owners = new Uint16Array(this.codes.length);
    let at = 0;
    for (const symbol of this.symbols) {
      const word = this.words[symbol];
      this.starts[symbol] = at;
      this.owners.fill(symbol, at, at + word.length + 1);
      for (let i = 0; i < word.length; i++) this.codes[at++] = codeOf[word.charCodeAt(i)] + 1;
      at++;
    }
  }

  /** The code of the last letter of a symbol's word. */
  endingOf(symbol: number): number {
    return this.codes[this.starts[symbol] + this.words[symbol].length - 1] - 1;
  }

  /** The place in `codes` of the text's first letter, or of the NUL if there is no other. */
  placeAfterNul(message: Uint8Array): number {
    if (this.words[OPENING].length > 1) return 1;
    return message.length > 0 ? this.starts[this.bytes.indexOf(message[0])] : 0;
  }

  private numberLetters(joined: string): Uint8Array {
    if (/[^\0-\xff]/.test(joined) || joined.includes('\0', 1)) {
      throw unsuitable('a letter is not one of U+0001 to U+00FF');
    }
    const codeOf = new Uint8Array(256);
    for (let i = 0; i < joined.length; i++) codeOf[joined.charCodeAt(i)] = 1;
    for (let byte = 0; byte < 256; byte++) {
      if (codeOf[byte] > 0) codeOf[byte] = this.letters.push(byte) - 1;
    }
    if (this.letters.length > MAX_LETTERS) throw unsuitable('they use more than seven letters');
    return codeOf;
  }
}

/** The error for words that `encodeWords` cannot sort by. */
export function unsuitable(fault: string): CodecError {
  return new CodecError('INVALID_ARGUMENT', `the words are invalid: ${fault}`);
}
