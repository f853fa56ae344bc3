/** The variant whose rules apply. An enum is inlined, so it weighs nothing. */
export const enum Form {
  Rfc1924,
  Ascii85,
  Z85,
}

/** The characters that are more than a digit. */
export const enum Code {
  Space = 0x20,
  GreaterThan = 0x3e,
  Z = 0x7a,
  Tilde = 0x7e,
  Bom = 0xfeff,
}
