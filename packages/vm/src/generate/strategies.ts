/** The kinds of program, and which of them suit a message. */

export const STRATEGIES = ['count', 'difference', 'table', 'tagged-count', 'tagged-table'] as const;

/**
 * A kind of program. A name keeps its kind, but the exact program may change between releases.
 *
 * - `count`: counts up to each byte from zero.
 * - `difference`: counts one cell up or down from byte to byte.
 * - `table`: prints from a table of values on the tape. The fewest commands for a long message.
 * - `tagged-count`, `tagged-table`: each word also ends in dead code that helps it compress.
 */
export type Strategy = (typeof STRATEGIES)[number];

/** The strategies that may give the smallest `.dopqlz` of `message`, the default first. */
export function shortlist(message: Uint8Array): Strategy[] {
  const { length } = message;
  if (length < 512) return ['count', 'difference'];
  if (length < 2048) return ['count', 'table', 'tagged-count'];
  if (length < 16_384) return ['table', 'count', 'tagged-count'];
  if (isRichInZeros(message)) return ['table', 'tagged-table'];
  // Counting goes on winning a little, but packing ten times the commands starts to be felt.
  if (length < 32_768) return ['tagged-table', 'tagged-count'];
  return ['tagged-table'];
}

/** Whether a quarter of a sample is zeros, the mark of fixed-width records and of bitmaps. */
function isRichInZeros(message: Uint8Array): boolean {
  const [slices, sliceLength] = [32, 128];
  let zeros = 0;
  for (let slice = 0; slice < slices; slice++) {
    const start = Math.floor((message.length * slice) / slices);
    for (let i = start; i < start + sliceLength; i++) if (message[i] === 0) zeros++;
  }
  return zeros >= (slices * sliceLength) / 4;
}
