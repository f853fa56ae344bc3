/** Finds a message's Base85 digits in the text around it, and turns them into bytes. */
import * as base85 from '@dopql/base85';
import { CodecError } from '@dopql/internal';
import type { Damage } from './damage.js';
import { DIGIT, digitCount, MAGIC } from './format.js';
import { HEADER_LENGTH } from './header.js';
import { findMagic, findMessage } from './magic.js';
import { endsCleanly, SENTENCE_END } from './punctuation.js';
import type { View } from './views.js';

/** The digits that follow the magic, as far as they were asked for and as far as they go. */
interface Digits {
  digits: string;
  /** The offset just after the last of them. */
  end: number;
}

/** A whole message, without its magic. */
export interface Contents {
  digits: string;
  bytes: Uint8Array;
  /** The digit that touches its end and was taken for the end of a sentence, if there is one. */
  mark: string | undefined;
}

/** A text in which the magic has been found. */
export class Envelope {
  private readonly text: string;
  private readonly magic: { start: number; end: number };

  constructor(private readonly view: View) {
    const magic = findMagic(view.text);
    if (!magic) {
      throw new CodecError('NO_MAGIC', `not a .dopqlz message: the text has no ${MAGIC}`);
    }
    this.text = view.text;
    this.magic = magic;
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
  readAllBytes(byteCount: number, claim: number): Contents {
    const needed = digitCount(byteCount);
    const { digits, end } = this.take(needed);
    const second = findMessage(this.text, digits.length < needed ? this.magic.end : end);
    if (second >= 0) {
      const cause = 'the input holds a second message; read one at a time';
      throw this.view.errorAt(second, 'SECOND_MESSAGE', cause);
    }
    const disagreement = `the length field disagrees with the payload: it says ${claim}, but`;
    if (digits.length < needed) {
      const cause = `${disagreement} the message ends ${needed - digits.length} characters early`;
      throw this.stoppedEarly(end, 'LENGTH_MISMATCH', cause);
    }
    if (!endsCleanly(this.text, this.magic.start, end)) {
      throw this.view.errorAt(end, 'LENGTH_MISMATCH', `${disagreement} more digits follow`);
    }
    const mark = SENTENCE_END.exec(this.text.charAt(end))?.[0];
    return { digits, bytes: this.decode(digits), mark };
  }

  /** Takes up to `count` digits, skipping whitespace and stopping at anything else. */
  private take(count: number): Digits {
    const run = new RegExp(`\\s*(${DIGIT}+)`, 'y');
    let digits = '';
    let end = (run.lastIndex = this.magic.end);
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

  errorAtDigit(digit: number, code: string, cause: string): CodecError {
    return this.view.errorAt(this.take(digit + 1).end - 1, code, cause);
  }

  /** The digits stop at `end`: either the text is over, or a stray character stands there. */
  private stoppedEarly(end: number, code: string, cause: string): CodecError {
    const gap = this.text.slice(end).search(/\S/);
    if (gap < 0) return this.view.errorAt(end, code, cause);
    const stray = (this.text.codePointAt(end + gap) ?? 0).toString(16).toUpperCase();
    const fault = `U+${stray.padStart(4, '0')} is not a Base85 digit, and the message is not over`;
    return this.view.errorAt(end + gap, 'INVALID_DIGIT', fault);
  }
}
