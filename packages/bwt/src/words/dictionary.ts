/** The words of a text in sorted order, checked, and laid end to end for the kernel. */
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

/** The words of a text, in sorted order. */
export interface Dictionary {
  /** The byte of each rank. */
  bytes: number[];
  /** A NUL, and then the opening and each word with a NUL after it. */
  joined: string;
}

export function readDictionary(text: WordText): Dictionary {
  checkOptions(text, 'the text');
  const { opening, words } = text;
  checkString(opening, 'the opening');
  if (!Array.isArray(words) || words.length > 256) {
    throw wrongType('the words', 'an array of at most 256 strings', words);
  }
  const bytes: number[] = [];
  for (let byte = 0; byte < words.length; byte++) if (words[byte] !== undefined) bytes.push(byte);
  for (const byte of bytes) checkString(words[byte], 'a word');
  bytes.sort((a, b) => (words[a] < words[b] ? -1 : 1));
  const sorted: string[] = bytes.map((byte) => words[byte]);
  sorted.forEach((word, rank) => {
    if (word === '' || sorted[rank + 1]?.startsWith(word)) {
      throw unsuitable(`the word of byte ${bytes[rank]} is empty, or is a prefix of another word`);
    }
  });
  const parts = [opening, ...sorted];
  const joined = ['\0' + opening, ...sorted, ''].join('\0');
  if (parts.some((part) => part.includes('\0')) || /[\u0100-\uffff]/.test(joined)) {
    throw unsuitable('a letter is not one of U+0001 to U+00FF');
  }
  return { bytes, joined };
}

/** The error for words that `encodeWords` cannot sort by. */
export function unsuitable(fault: string): CodecError {
  return new CodecError('INVALID_ARGUMENT', `the words are invalid: ${fault}`);
}
