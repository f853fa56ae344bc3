/** A long text as a few different phrases, and the order in which they occur. */
import type { Pieces } from './pieces.js';

export interface Phrases {
  /** The bytes of the whole text. */
  length: number;
  /** Phrase `n` is the bytes of `texts` from `starts[n]` up to `ends[n]`. */
  texts: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
  /** The text, as the number of each phrase in it. */
  numbers: Uint16Array;
  /** Gives their memory back to its kernel. The text's only owner may call it once, and never read again. */
  release?(): void;
}

/** It is not public API, but `bwt` and `vm` may be different releases, so a change to {@link Phrases} needs a new key. */
const PHRASES: unique symbol = /* @__PURE__ */ Symbol.for('@dopql/phrases/1');

/** How phrases travel from `bwt` to `vm`. They are on the function, so that a copy with other pieces loses them. */
interface PhrasedPieces extends Pieces {
  pieces: Pieces['pieces'] & { [PHRASES]?: Phrases };
}

/** The phrases behind `text`, if it has any. */
export function phrasesOf({ length, pieces }: PhrasedPieces): Phrases | undefined {
  return pieces[PHRASES]?.length === length ? pieces[PHRASES] : undefined;
}

/** A text of `length` bytes, which `pieces` and `phrases` both spell. */
export function withPhrases(
  length: number,
  pieces: Pieces['pieces'],
  phrases?: Phrases,
): PhrasedPieces {
  return { length, pieces: Object.assign(pieces, { [PHRASES]: phrases }) };
}
