/** Spells a text from its phrases, for a reader that wants its bytes. */
import { withPhrases, type Phrases, type Pieces } from '@dopql/internal';

const PIECE_LENGTH = 2 ** 16;
/** A phrase is copied this many bytes at a time, which is the whole of most. */
const STRIDE = 16;

/** The text that `phrases` spell. */
export function phrasesToPieces(phrases: Phrases): Pieces {
  const pieces = (): Iterable<Uint8Array> => ({ [Symbol.iterator]: () => spell(phrases) });
  return withPhrases(phrases.length, pieces, phrases);
}

function* spell(phrases: Phrases): Generator<Uint8Array, void, undefined> {
  const { length, starts, ends, numbers } = phrases;
  const padded = new Uint8Array(phrases.texts.length + STRIDE);
  padded.set(phrases.texts);
  const longest = ends.reduce((most, end, phrase) => Math.max(most, end - starts[phrase]), 0);
  const piece = new Uint8Array(Math.min(length, PIECE_LENGTH + longest) + STRIDE);
  const [from, to] = [padded, piece].map(({ buffer }) => new DataView(buffer));
  for (const cursor = { next: 0 }; cursor.next < numbers.length;) {
    yield piece.subarray(0, fillPiece(phrases, cursor, from, to));
  }
}

/** Copies phrases from the cursor on, and returns how many bytes they have. */
function fillPiece(
  { starts, ends, numbers }: Phrases,
  cursor: { next: number },
  texts: DataView,
  piece: DataView,
): number {
  let filled = 0;
  let at = cursor.next;
  for (; filled < PIECE_LENGTH && at < numbers.length; at++) {
    const start = starts[numbers[at]];
    const size = ends[numbers[at]] - start;
    if (size === 1) piece.setUint8(filled, texts.getUint8(start));
    else {
      for (let i = 0; i < size; i += STRIDE) {
        piece.setInt32(filled + i, texts.getInt32(start + i, true), true);
        piece.setInt32(filled + i + 4, texts.getInt32(start + i + 4, true), true);
        piece.setInt32(filled + i + 8, texts.getInt32(start + i + 8, true), true);
        piece.setInt32(filled + i + 12, texts.getInt32(start + i + 12, true), true);
      }
    }
    filled += size;
  }
  cursor.next = at;
  return filled;
}
