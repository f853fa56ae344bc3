/** Programs that spell each byte of the message with a fixed word. */
import {
  asciiToString,
  allocateBytes,
  checkCommandCount,
  encodeUtf8,
  writeAscii,
} from '@dopql/internal';
import type { Census } from './census.js';

/** A program, short of the message: `setup` runs first, and then `words[byte]` for each byte. */
export interface Codebook {
  setup: string;
  /** Indexed by byte; unused bytes have none. */
  words: string[];
}

/** Words are copied eight commands at a time. What spills over, the next word overwrites. */
const STRIDE = 8;
/** Up to here, joining strings is quicker than setting up the copy. */
const SHORT_MESSAGE = 512;

/** A program in compact form: `opening`, and then `words[byte]` for each byte of `message`. */
export interface WordProgram {
  opening: string;
  /** Indexed by byte; unused bytes have none. */
  words: string[];
  message: Uint8Array;
  /** How many commands that makes. */
  length: number;
}

/** The program for `message`, if it has at most `limit` commands. */
export function wordProgram(
  message: Uint8Array,
  census: Census,
  book: Codebook,
  limit: number,
): WordProgram {
  const { setup, words } = book;
  let length = setup.length;
  for (const byte of census.used) length += census.counts[byte] * words[byte].length;
  checkCommandCount(length, limit);
  return { opening: setup, words, message, length };
}

/** Writes a program out. */
export function spell({ opening: setup, words, message, length }: WordProgram): string {
  if (message.length <= SHORT_MESSAGE) {
    let program = setup;
    for (let i = 0; i < message.length; i++) program += words[message[i]];
    return program;
  }
  const program = allocateBytes(length + STRIDE);
  writeAscii(setup, program);
  copyWords(message, words, new DataView(program.buffer, setup.length));
  return asciiToString(program.subarray(0, length));
}

function copyWords(message: Uint8Array, words: string[], program: DataView): void {
  const starts = new Int32Array(257);
  for (let byte = 0; byte < 256; byte++)
    starts[byte + 1] = starts[byte] + (words[byte]?.length ?? 0);
  const text = encodeUtf8(words.join('') + ' '.repeat(STRIDE));
  const source = new DataView(text.buffer, text.byteOffset);
  let at = 0;
  for (let i = 0; i < message.length; i++) {
    const start = starts[message[i]];
    const length = starts[message[i] + 1] - start;
    // Eight ASCII characters are never a NaN, so a double carries them unchanged.
    for (let done = 0; done < length; done += STRIDE) {
      program.setFloat64(at + done, source.getFloat64(start + done, true), true);
    }
    at += length;
  }
}
