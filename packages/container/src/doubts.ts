/**
 * The format has no checksum, and a short message with one digit changed is often valid too. So a
 * valid reading is still refused if the text may just as well hold a different message.
 */
import { decode } from '@dopql/base85';
import { encode } from '@dopql/base85/lite';
import { codeLengths, countSymbols } from '@dopql/huffman';
import { asciiToString, CodecError } from '@dopql/internal';
import { commandsOf } from '@dopql/vm';
import { SENTENCE_END } from './envelope/punctuation.js';
import type { Contents, Reading } from './envelope/readings.js';
import { digitCount, MAGIC, SYMBOL_COUNT } from './format.js';
import { HEADER_LENGTH } from './header.js';
import { readPayload, type Payload, type Unpacking } from './payload.js';
import { checkLoops, isSame, type Unpacker } from './unpacker.js';

/** The commands and digits that a search may go through: all rivals of about 1 kB of prose. */
const BUDGET = 2 ** 24;

/** The error for a valid `payload` that is in doubt, given the readings tried `earlier` and the exact `later` ones. */
export function findDoubt(
  contents: Contents,
  payload: Payload,
  { earlier, later }: Record<'earlier' | 'later', Reading[]>,
  unpacker: Unpacker,
): CodecError | undefined {
  const differing = (readings: Reading[]): (Reading & { contents: Contents })[] =>
    readings.filter(
      (other): other is Reading & { contents: Contents } =>
        other.contents !== undefined && !isSame(other.contents, contents),
    );
  const ambiguous = (unless: string): CodecError =>
    new CodecError('LENGTH_MISMATCH', `the length field disagrees with the payload, ${unless}`, {
      offset: contents.end,
    });

  // An earlier reading may have valid digits, and have failed only because of the text after them.
  for (const other of differing(earlier)) {
    const isOtherTidy = unpacker.unpack(other.contents, isTidy);
    if (isOtherTidy !== undefined && (isOtherTidy || !isTidy(payload))) return other.fault;
  }
  // `> x` is the last digit `x` quoted, or the last digit `>` and then other text.
  for (const other of differing(later)) {
    if (!isTidy(payload) && unpacker.unpack(other.contents, isTidy)) {
      return other.fault ?? ambiguous('unless its lines are quoted; if so, remove the quoting');
    }
  }

  const mark = SENTENCE_END.exec(contents.after)?.[0];
  if (!mark) return undefined;
  checkLoops(payload.program, unpacker.report);
  if (!hasRivalEndingIn(mark, payload, contents.bare().slice(MAGIC.length), unpacker))
    return undefined;
  return ambiguous(`unless this ${mark} only ends a sentence; if so, remove it`);
}

/**
 * A `!` after a message may end a sentence. It may also be the true last digit, pushed out by an
 * inserted character. So this looks for a valid message that is one deletion away and ends in the
 * mark. Chance makes such rivals too, so one counts only if a writer could have made it.
 */
function hasRivalEndingIn(
  mark: string,
  message: Payload,
  digits: string,
  { maxCommands, report }: Unpacker,
): boolean {
  const { header, bitLength, program } = message;
  const size = program.length + digits.length;
  const unpacking: Unpacking = {
    maxCommands: Math.min(maxCommands, 16 * size),
    damage: (_, code, cause) => new CodecError(code, cause),
    report: () => report(0),
  };
  const first = Math.max(digitCount(HEADER_LENGTH - 1), digits.length - BUDGET / size);
  const lastGroup = digits.length - (digits.length % 5 || 5);
  const marked = digits + mark;
  for (let at = digits.length - 1; at >= first; at--) {
    // Deleting either of two equal neighbours gives the same text.
    if (marked[at] === marked[at + 1]) continue;
    const rival = marked.slice(0, at) + marked.slice(at + 1);
    try {
      // Readers take several spellings of a short group, but writers have only one.
      const ending = rival.slice(lastGroup);
      if (encode(decode(ending)) !== ending) continue;
      const other = readPayload(decode(rival), header, bitLength, unpacking);
      if (hasWritersCode(other) && (isTidy(other) || !isTidy(message))) return true;
    } catch (error) {
      if (!(error instanceof CodecError)) throw error;
    }
  }
  return false;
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
