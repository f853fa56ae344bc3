/** How reading a block ended. src/decode/block.ts has a message for each, in this order. */
export const enum Status {
  Done,
  CutOff,
  CrcMismatch,
  Randomised,
  NoBytes,
  BadTableCount,
  BadSelector,
  BadCodeLength,
  BadCode,
  TooFewSelectors,
  TooLong,
  BadOrigin,
  BadColumn,
  MissingCount,
}
