/**
 * The three dialects of Base85. Each writes four bytes, big-endian, as five digits, highest first.
 * They differ in alphabet, and in what they allow beside whole groups.
 */

/** What sets one dialect apart. */
export interface Variant {
  /** Which of the encoding kernel's three tables is this variant's. */
  readonly id: 0 | 1 | 2;
  readonly name: string;
  readonly alphabet: string;
  /** Whether `z` stands for four zero bytes, and `<~` and `~>` may frame the text. */
  readonly adobe: boolean;
  /** Whether the last group may be short: n bytes as n + 1 digits. */
  readonly shortGroup: boolean;
  /** The decoder's table, built at first use. */
  decodeTable?: Uint8Array;
}

/** The digits of RFC 1924. */
export const RFC_1924_DIGITS =
  '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~';

/** The digits of Ascii85. */
export const ASCII_85_DIGITS =
  '!"#$%&\'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstu';

/** The digits of Z85. */
export const Z_85_DIGITS =
  '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-:+=^!/*?&<>()[]{}@%$#';

/** The alphabet of RFC 1924, section 4.2, in groups of four bytes as Git and Python use it. */
export const RFC_1924: Variant = {
  id: 0,
  name: 'Base85',
  alphabet: RFC_1924_DIGITS,
  adobe: false,
  shortGroup: true,
};

/** The ASCII85 filters of PostScript and PDF. */
export const ASCII_85: Variant = {
  id: 1,
  name: 'Ascii85',
  alphabet: ASCII_85_DIGITS,
  adobe: true,
  shortGroup: true,
};

/** ZeroMQ's 32/Z85. */
export const Z_85: Variant = {
  id: 2,
  name: 'Z85',
  alphabet: Z_85_DIGITS,
  adobe: false,
  shortGroup: false,
};
