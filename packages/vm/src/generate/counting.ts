/** Strategies that need no table: they count to each byte in a working cell. */
import { allocateBytes, asciiToString, checkCommandCount } from '@dopql/internal';
import { DECREMENT, INCREMENT, OUTPUT, TAPE_LENGTH } from '../language.js';
import type { Census } from './census.js';
import type { Codebook } from './codebook.js';

/** Counts up from zero and prints. Each word ends on a zero cell. */
export function countCodebook(message: Uint8Array, { used }: Census): Codebook {
  // The pointer wraps, so fresh cells run out. A longer message clears one cell over and over.
  const ending = message.length < TAPE_LENGTH ? 'or' : 'opdq';
  const words: string[] = [];
  for (const byte of used) words[byte] = 'i'.repeat(byte) + ending;
  return { setup: '', words };
}

/** Counts one cell up or down from each byte to the next, if that takes at most `limit` commands. */
export function spellDifferences(message: Uint8Array, limit: number): string {
  let length = message.length;
  for (let i = 0, cell = 0; i < message.length; cell = message[i++]) {
    length += Math.abs(message[i] - cell);
  }
  checkCommandCount(length, limit);
  const program = allocateBytes(length);
  for (let i = 0, cell = 0, at = 0; i < message.length; cell = message[i++]) {
    const change = message[i] - cell;
    if (change !== 0)
      program.fill(change > 0 ? INCREMENT : DECREMENT, at, (at += Math.abs(change)));
    program[at++] = OUTPUT;
  }
  return asciiToString(program);
}
