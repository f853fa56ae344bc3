/** Finds a message's Base85 digits in the text around it, and turns them into bytes. */
import * as base85 from '@dopql/base85';
import { CodecError } from '@dopql/internal';
import { errorAt, type Damage } from './damage.js';
import { toText } from './encoding.js';
import { digitCount, MAGIC } from './format.js';
import { HEADER_LENGTH } from './header.js';

const DIGIT = '[0-9A-Za-z!#$%&()*+\\-;<=>?@^_`{|}~]';

/** Line wrapping may fall anywhere, even inside the magic. */
function wrapped(characters: string): RegExp {
  return new RegExp([...characters].join('\\s*'), 'g');
}

/**
 * Where the next message starts, or -1. A header opens with four zero bytes unless it claims 4 GiB,
 * which tells a message from a sentence that merely names the magic.
 */
function findMessage(text: string, from: number): number {
  const opening = wrapped(`${MAGIC}00000`);
  opening.lastIndex = from;
  return opening.exec(text)?.index ?? -1;
}

/** Whether `text` holds a `.dopqlz` message, sound or damaged, rather than a program or prose. */
export function isPacked(text: string | Uint8Array): boolean {
  const decoded = toText(text);
  return findMessage(decoded, 0) >= 0 || new RegExp(`^\\s*${MAGIC}${DIGIT}`).test(decoded);
}

/** The digits that follow the magic, as far as they were asked for and as far as they go. */
interface Digits {
  digits: string;
  /** The offset just after the last of them. */
  end: number;
}

/** A text in which the magic has been found. */
export class Envelope {
  /** The offset just after the magic. */
  private readonly start: number;

  constructor(private readonly text: string) {
    const magic = wrapped(MAGIC);
    magic.lastIndex = Math.max(0, findMessage(text, 0));
    if (!magic.test(text)) {
      throw new CodecError('NO_MAGIC', `not a .dopqlz message: the text has no ${MAGIC}`);
    }
    this.start = magic.lastIndex;
  }

  readonly damage: Damage = (byteOffset, code, cause) =>
    this.errorAtDigit(Math.floor((byteOffset * 5) / 4), code, cause);

  /**
   * The header, but for its last byte. That one shares a Base85 group with the payload, so it
   * cannot be read until the payload's length is known.
   */
  readHeaderGroups(): Uint8Array {
    const { digits, end } = this.take(digitCount(HEADER_LENGTH));
    if (digits.length < digitCount(HEADER_LENGTH)) {
      throw this.stoppedEarly(end, 'TRUNCATED', 'the message is cut off in its header');
    }
    return this.decode(digits.slice(0, digitCount(HEADER_LENGTH - 1)));
  }

  /** All bytes of a message that must hold exactly `byteCount`. `claim` quotes its length field. */
  readAllBytes(byteCount: number, claim: number): Uint8Array {
    const needed = digitCount(byteCount);
    const { digits, end } = this.take(needed);
    const second = findMessage(this.text, digits.length < needed ? this.start : end);
    if (second >= 0) {
      const cause = 'the input holds a second message; read one at a time';
      throw errorAt(this.text, second, 'SECOND_MESSAGE', cause);
    }
    const disagreement = `the length field disagrees with the payload: it says ${claim}, but`;
    if (digits.length < needed) {
      const cause = `${disagreement} the message ends ${needed - digits.length} characters early`;
      throw this.stoppedEarly(end, 'LENGTH_MISMATCH', cause);
    }
    if (new RegExp(DIGIT).test(this.text.charAt(end))) {
      throw errorAt(this.text, end, 'LENGTH_MISMATCH', `${disagreement} more digits follow`);
    }
    return this.decode(digits);
  }

  /** Takes up to `count` digits, skipping whitespace and stopping at anything else. */
  private take(count: number): Digits {
    const run = new RegExp(`\\s*(${DIGIT}+)`, 'y');
    let digits = '';
    let end = (run.lastIndex = this.start);
    while (digits.length < count) {
      const found = run.exec(this.text)?.[1];
      if (found === undefined) break;
      const taken = found.slice(0, count - digits.length);
      digits += taken;
      end = run.lastIndex - found.length + taken.length;
    }
    return { digits, end };
  }

  private decode(digits: string): Uint8Array {
    try {
      return base85.decode(digits);
    } catch (error) {
      if (!(error instanceof CodecError) || error.code !== 'GROUP_OVERFLOW') throw error;
      throw this.errorAtDigit(error.offset ?? 0, error.code, 'a Base85 group is over 2^32 - 1');
    }
  }

  private errorAtDigit(digit: number, code: string, cause: string): CodecError {
    return errorAt(this.text, this.take(digit + 1).end - 1, code, cause);
  }

  /** The digits stop at `end`: either the text is over, or a stray character stands there. */
  private stoppedEarly(end: number, code: string, cause: string): CodecError {
    const gap = this.text.slice(end).search(/\S/);
    if (gap < 0) return errorAt(this.text, end, code, cause);
    const stray = (this.text.codePointAt(end + gap) ?? 0).toString(16).toUpperCase();
    const fault = `U+${stray.padStart(4, '0')} is not a Base85 digit, and the message is not over`;
    return errorAt(this.text, end + gap, 'INVALID_DIGIT', fault);
  }
}
