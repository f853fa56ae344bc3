/**
 * A `!` after a message may end a sentence. It may also be the true last digit, pushed out by a
 * character that was inserted, in which case the digits before it are damaged and may yet pass every
 * check. So this looks for a rival: a sound message that is one deletion away, and ends in the mark.
 * Chance makes rivals too, so one counts only if a writer could have made it.
 */
import { decode } from '@dopql/base85';
import { encode } from '@dopql/base85/lite';
import { codeLengths, countSymbols } from '@dopql/huffman';
import { asciiToString, CodecError } from '@dopql/internal';
import { commandsOf } from '@dopql/vm';
import type { Damage } from './damage.js';
import { digitCount, SYMBOL_COUNT } from './format.js';
import { HEADER_LENGTH } from './header.js';
import { readPayload, type Payload } from './payload.js';

/** The commands and digits that a search may go through: all rivals of about 1 kB of prose. */
const BUDGET = 2 ** 24;

const unplaced: Damage = (_, code, cause) => new CodecError(code, cause);

/** Whether `digits` and the `mark` after them could be another message with a character inserted. */
export function hasRival(
  message: Payload,
  digits: string,
  mark: string,
  maxCommands: number,
): boolean {
  const { header, bitLength, program } = message;
  const size = program.length + digits.length;
  const reading = {
    maxCommands: Math.min(maxCommands, 16 * size),
    damage: unplaced,
    report: () => undefined,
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
      const other = readPayload(decode(rival), header, bitLength, reading);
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

/** A generated program never undoes its last command, and stops once it has printed. Unmatched loops throw. */
function isTidy(payload: Payload): boolean {
  const program = asciiToString(commandsOf(payload.program, { maxCommands: Infinity }));
  return !/id|di|lr|rl/.test(program) && /o[lr]?$/.test(program);
}
