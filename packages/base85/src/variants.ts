/**
 * The three dialects of Base85. Each writes four bytes, big-endian, as five digits, highest first.
 * They differ in alphabet, and in what they allow beside whole groups.
 */

/**
 * Invariant: `alphabet` opens with runs of 10, 26 and 26 consecutive characters, which the encoding
 * kernel relies on.
 */
export interface Variant {
  readonly name: string;
  readonly alphabet: string;
  /** Whether `z` stands for four zero bytes, and `<~` and `~>` may frame the text. */
  readonly adobe: boolean;
  /** Whether the last group may be short: n bytes as n + 1 digits. */
  readonly shortGroup: boolean;
  /** The encoding kernel's table, built at first use. */
  encodeTable?: Uint8Array;
  /** The decoder's table, built at first use. */
  decodeTable?: Uint8Array;
}

/** The alphabet of RFC 1924, section 4.2, in groups of four bytes as Git and Python use it. */
export const RFC_1924: Variant = {
  name: 'Base85',
  alphabet: '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~',
  adobe: false,
  shortGroup: true,
};

/** The ASCII85 filters of PostScript and PDF. */
export const ASCII_85: Variant = {
  name: 'Ascii85',
  alphabet:
    '!"#$%&\'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstu',
  adobe: true,
  shortGroup: true,
};

/** ZeroMQ's 32/Z85. */
export const Z_85: Variant = {
  name: 'Z85',
  alphabet: '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-:+=^!/*?&<>()[]{}@%$#',
  adobe: false,
  shortGroup: false,
};
