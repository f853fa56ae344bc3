/** The constants of `.dopqlz`, as docs/format.md specifies them. */

export const MAGIC = 'DIROPQLZ';

/** A Base85 digit, as the source of a regular expression. */
export const DIGIT = '[0-9A-Za-z!#$%&()*+\\-;<=>?@^_`{|}~]';

/** The list that move-to-front starts from: the sentinel, then the commands in byte order. */
export const ALPHABET = '\0dilopqr';

/** Two digits for runs of zeros, and the eight ranks shifted past them. */
export const SYMBOL_COUNT = 10;

/** The characters that `byteCount` bytes take in Base85. */
export function digitCount(byteCount: number): number {
  return Math.ceil((byteCount * 5) / 4);
}

/** The characters of the magic and `byteCount` bytes. */
export function lengthOf(byteCount: number): number {
  return MAGIC.length + digitCount(byteCount);
}
