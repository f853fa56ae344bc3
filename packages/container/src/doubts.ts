/**
 * The format has no checksum, and a short message with one digit changed is often valid too. So a
 * valid reading is still refused if it has a rival: another valid message that the text may hold.
 * docs/format.md, "When two readings are valid", has examples.
 */
import { codeLengths, countSymbols } from '@dopql/huffman';
import { asciiToString, CodecError } from '@dopql/internal';
import { commandsOf } from '@dopql/vm';
import { withoutMarks } from './envelope/marks.js';
import { SENTENCE_END } from './envelope/punctuation.js';
import type { Contents, Reading } from './envelope/readings.js';
import { digitCount, lengthOf, SYMBOL_COUNT } from './format.js';
import { HEADER_LENGTH, payloadSize } from './header.js';
import type { Payload } from './payload.js';
import { atOnce } from './stages.js';
import { BUDGET, checkLoops, isSame, type Unpacker } from './unpacker.js';

/** The error for a valid `payload` with a rival, given the readings tried `earlier` and the exact `later` ones. */
export function findDoubt(
  contents: Contents,
  payload: Payload,
  { earlier, later }: Record<'earlier' | 'later', Reading[]>,
  unpacker: Unpacker,
): CodecError | undefined {
  const ambiguous = (unless: string): CodecError => {
    checkLoops(payload.program, unpacker.report);
    const cause = `the length field disagrees with the payload, unless ${unless}`;
    return new CodecError('LENGTH_MISMATCH', cause, { offset: contents.end });
  };
  const looksTidy = (other: Contents): boolean | undefined =>
    atOnce(unpacker.unpack(other, isTidy));

  // An earlier reading may have valid digits, and have failed only because of the text after them.
  for (const { contents: other, fault } of earlier) {
    if (!other || isSame(other, payload)) continue;
    const isOtherTidy = looksTidy(other);
    if (isOtherTidy !== undefined && (isOtherTidy || !isTidy(payload))) return fault;
  }
  // `> x` is the last digit `x` quoted, or the last digit `>` and then other text.
  for (const { contents: other, fault } of later) {
    if (other && !isSame(other, payload) && !isTidy(payload) && looksTidy(other)) {
      return fault ?? ambiguous('its lines are quoted; if so, remove the quoting');
    }
  }
  // A `!` may be the true last digit, pushed out by an inserted character. Among so many deletions
  // chance makes rivals too, so one counts only if a writer could have made it.
  const size = payload.program.length + digitCount(payload.bytes.length);
  for (const rival of unpacker.rivalsAmong(withOneDeleted(contents), payload, size)) {
    if (!hasWritersCode(rival) || (!isTidy(rival) && isTidy(payload))) continue;
    return ambiguous(`this ${contents.after[0]} only ends a sentence; if so, remove it`);
  }
  // A few last digits can stand for a long run, so either program may be far longer than the other.
  const likelySize = Math.min(size, 64 * payload.bytes.length) + 2 ** 12;
  // If the length was read as bits, the payload may be the first line of one that counts bytes.
  for (const unit of contents.after.trim() ? (['bytes', 'bits'] as const) : []) {
    const { byteLength = 0, bitLength = 0 } = payloadSize(payload.header, unit) ?? {};
    const texts = withoutMarks(contents, lengthOf(HEADER_LENGTH + byteLength));
    const [rival] = unpacker.rivalsAmong(texts, { ...payload, bitLength }, likelySize);
    if (rival) return ambiguous('marks here are digits; remove what surrounds the message');
    if (bitLength === payload.bitLength) break;
  }
  return undefined;
}

function* withOneDeleted({ bare, after }: Contents): Generator<string> {
  const text = SENTENCE_END.test(after) ? bare() + after[0] : '';
  for (let at = text.length - 2; at >= lengthOf(HEADER_LENGTH - 1); at--) {
    yield text.slice(0, at) + text.slice(at + 1);
  }
}

function hasWritersCode({ header, symbols }: Payload): boolean {
  const lengths = codeLengths(countSymbols(symbols, SYMBOL_COUNT));
  return header.codeLengths.every((length, symbol) => length === lengths[symbol]);
}

/**
 * Whether a program looks generated: it never undoes its last command, and stops once it has
 * printed. Damage seldom gives such a program. Unmatched loops throw.
 */
function isTidy({ program }: Payload): boolean {
  // Chance makes no valid program of this length.
  if (program.length > BUDGET) return true;
  const text = asciiToString(commandsOf(program, { maxCommands: Infinity }));
  return !/id|di|lr|rl/.test(text) && /o[lr]?$/.test(text);
}
