/**
 * Spares `encode` the strategies that would lose by a wide margin, as they do on most prose.
 *
 * The limits are measured, on text, source, binary files and made-up sources of many kinds. A message
 * outside them loses only time. docs/generate.md, "What a word costs", has the reasons for them.
 */
import { countBytes } from '@dopql/internal';
import type { Strategy } from '@dopql/vm';

/** The characters of a `.dopqlz` that the magic and the header take. */
const FIXED_CHARACTERS = 50;
/** From this length on, `tagged-count` usually beats `count`. */
const TAGS_PAY = 4096;

/** The strategy to try first, because {@link isClearWinner} may then rule the others out. */
export function favourite(message: Uint8Array, strategies: Strategy[]): Strategy {
  if (!strategies.includes('count')) return strategies[0];
  return message.length < TAGS_PAY ? 'count' : 'tagged-count';
}

/** Whether the {@link favourite}, which gave `size` characters, will beat the rest of `strategies`. */
export function isClearWinner(message: Uint8Array, strategies: Strategy[], size: number): boolean {
  if (!strategies.includes('count')) return false;
  const { words, bits } = spreadOf(countBytes(message), message.length);
  if (strategies.includes('difference')) return isJumpy(message, bits);
  const perByte = (size - FIXED_CHARACTERS) / message.length;
  const perWord = (size - FIXED_CHARACTERS) / words;
  // Tables and tags cost something for each word, and save most where the message is dense.
  if (message.length < TAGS_PAY)
    return message.length < 2048 && words >= 16 && perWord < 22 && perByte < 1;
  // `count` can win on repetitive messages, and `table` where all bytes are about equally common.
  const isSkewed = bits > 3.5 && bits < Math.log2(words) - 1;
  return isSkewed && words >= 32 && perWord > 64 && perByte > 0.45 && perByte < 0.75;
}

/** Whether the differences between bytes are large, and harder to predict than bytes of `bits` each. */
function isJumpy(message: Uint8Array, bits: number): boolean {
  if (message.length < 64) return false;
  const counts = new Uint16Array(2 * 256);
  let distance = 0;
  for (let i = 0, previous = 0; i < message.length; previous = message[i++]) {
    counts[256 + message[i] - previous]++;
    distance += Math.abs(message[i] - previous);
  }
  return distance >= 20 * message.length && spreadOf(counts, message.length).bits >= 1.15 * bits;
}

/** How many values occur, and their entropy. */
function spreadOf(counts: ArrayLike<number>, total: number): { words: number; bits: number } {
  let words = 0;
  let bits = 0;
  for (let value = 0; value < counts.length; value++) {
    if (counts[value] === 0) continue;
    words++;
    bits -= (counts[value] / total) * Math.log2(counts[value] / total);
  }
  return { words, bits };
}
