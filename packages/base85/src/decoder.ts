/**
 * Decodes one text, in pieces of any size. Every rule and every error is here, a character at a
 * time; assembly/decode.kernel.ts only races through the stretches where nothing unusual happens.
 */
import { CodecError, missingEnd, trailingData, truncated, type ByteWriter } from '@dopql/internal';
import type { Variant } from './variants.js';

/** A string, or its ASCII bytes. */
export type Text = string | Uint8Array;

/** Up to this many characters, loading the kernel would cost far more than it could save. */
const SHORT_TEXT = 80;
// Entries of the table, as the kernel knows them. Zero marks a character that is not allowed.
const SPACE = 1;
const ZERO_GROUP = 2;
const DIGIT = 0x80;

const TILDE = 0x7e;
const GREATER_THAN = 0x3e;
/** The value of `<` in Ascii85, where it is a digit until a `~` follows. */
const LESS_THAN_DIGIT = 27;
const BOM = 0xfeff;
const UTF8_BOM = [0xef, 0xbb, 0xbf];

/**
 * Decodes whole groups from `at` on into `output`, and returns how many characters that took, or -1
 * if a group overflows. It is passed in, so that the steps can use the rules without the kernel.
 */
export type WindowReader = (
  text: Text,
  at: number,
  table: Uint8Array,
  output: ByteWriter,
) => number;

/** How a text may end. */
export interface Ending {
  /** It may be cut off anywhere. */
  allowTruncated: boolean;
  /** It ends at `~>`, which it must have, and what follows is not looked at. */
  isPrefix?: boolean;
}

/** Invariant: `digitCount` (under 5) digits, from `groupOffset` on, spell `value` and are not yet output. */
export class Decoder {
  /** How much of the text has been read. */
  offset = 0;
  private readonly table: Uint8Array;
  /** `mark` is within a UTF-8 byte-order mark, `closing` within `~>`, and `closed` after it. */
  private phase: 'mark' | 'digits' | 'closing' | 'closed' = 'digits';
  private value = 0;
  private digitCount = 0;
  private groupOffset = 0;
  private framed = false;
  private hasOutput = false;
  /** Set when the kernel has met an overflow, whose place is found by going on without it. */
  private overflowAhead = false;

  constructor(
    private readonly variant: Variant,
    private readonly output: ByteWriter,
    private readonly ending: Ending,
    private readonly windowReader?: WindowReader,
  ) {
    this.table = variant.decodeTable ??= buildTable(variant);
  }

  /** Decodes the next piece of the text into the output. */
  write(text: Text): void {
    const isString = typeof text === 'string';
    let { length } = text;
    for (let at = 0; at < length; at++) {
      if (this.digitCount === 0 && length - at > SHORT_TEXT && this.kernelMayRun()) {
        at += this.readWindow(text, at);
        if (at === length) break;
      }
      const code = isString ? text.charCodeAt(at) : text[at];
      const entry = code < 0x80 ? this.table[code] : 0;
      if (entry >= DIGIT && this.phase === 'digits') {
        this.readDigit(entry - DIGIT, this.offset + at);
        continue;
      }
      this.readOther(code, entry, this.offset + at, isString);
      if (this.phase === 'closed' && this.ending.isPrefix) length = at + 1;
    }
    this.offset += length;
  }

  /** Decodes a short last group, and checks that the text may end here. */
  finish(): void {
    if (this.phase === 'mark') throw this.invalidDigit(UTF8_BOM[0], 0, false);
    if (this.phase === 'closed') return;
    if (this.phase === 'closing') this.endMarkedGroup();
    const { allowTruncated, isPrefix } = this.ending;
    if (!allowTruncated && (this.phase === 'closing' || this.framed || isPrefix)) {
      throw missingEnd('the text before its ~>', this.offset);
    }
    if (this.digitCount === 0) return;
    if (this.digitCount > 1 && this.variant.shortGroup) return this.endShortGroup(allowTruncated);
    if (allowTruncated) return;
    const what = this.variant.shortGroup
      ? 'a group of only one digit'
      : 'a group (the number of Z85 digits must be divisible by five)';
    throw missingEnd(what, this.groupOffset);
  }

  private kernelMayRun(): boolean {
    return this.phase === 'digits' && !this.overflowAhead;
  }

  /** Lets the kernel decode what it can from `at` on, and returns how many characters that took. */
  private readWindow(text: Text, at: number): number {
    const { output } = this;
    const before = output.length;
    const taken = this.windowReader?.(text, at, this.table, output) ?? 0;
    this.overflowAhead = taken < 0;
    this.hasOutput ||= output.length > before;
    return Math.max(taken, 0);
  }

  private readDigit(digit: number, offset: number): void {
    if (this.digitCount === 0) this.groupOffset = offset;
    this.value = this.value * 85 + digit;
    if (++this.digitCount === 5) this.endGroup(4);
  }

  private readOther(code: number, entry: number, offset: number, isString: boolean): void {
    if (this.phase === 'mark') {
      if (code !== UTF8_BOM[offset]) throw this.invalidDigit(UTF8_BOM[0], 0, false);
      if (offset === UTF8_BOM.length - 1) this.phase = 'digits';
      return;
    }
    if (entry === SPACE) return;
    if (this.phase === 'closed') throw trailingData(offset);
    if (this.phase === 'closing') return this.closeFrame(code, offset, isString);
    if (entry === ZERO_GROUP) return this.readZeroGroup(offset);
    if (code === TILDE && this.variant.adobe) return this.readTilde();
    if (offset > 0 || code !== (isString ? BOM : UTF8_BOM[0])) {
      throw this.invalidDigit(code, offset, isString);
    }
    if (!isString) this.phase = 'mark';
  }

  private readZeroGroup(offset: number): void {
    if (this.digitCount === 0) return this.endGroup(4);
    const message = `the z at offset ${offset} is inside a group, but z must replace a whole group`;
    throw new CodecError('INVALID_DIGIT', message, { offset });
  }

  private readTilde(): void {
    const afterFirstDigit = this.digitCount === 1 && !this.hasOutput && !this.framed;
    if (afterFirstDigit && this.value === LESS_THAN_DIGIT) {
      this.framed = true;
      this.value = this.digitCount = 0;
    } else {
      this.phase = 'closing';
    }
  }

  private closeFrame(code: number, offset: number, isString: boolean): void {
    if (code !== GREATER_THAN) {
      const message = `expected > after ~, but found ${nameOf(code, isString)} at offset ${offset}`;
      throw new CodecError('INVALID_DIGIT', message, { offset });
    }
    this.endMarkedGroup();
    this.phase = 'closed';
  }

  /** Before a `~` the text is whole, so a lone digit is damage that no option forgives. */
  private endMarkedGroup(): void {
    if (this.digitCount === 1) throw truncated('a group of only one digit', this.groupOffset);
    if (this.digitCount > 1) this.endShortGroup(false);
  }

  private endShortGroup(mayBeCut: boolean): void {
    const scale = 85 ** (5 - this.digitCount);
    const least = this.value * scale;
    // The writer dropped digits, which rounded down. The highest digits in their place undo that.
    this.value = least + scale - 1;
    // That may overshoot only where these are the first digits of a longer group.
    if (mayBeCut && least <= 0xffffffff) this.value = Math.min(this.value, 0xffffffff);
    this.endGroup(this.digitCount - 1);
  }

  private endGroup(byteCount: number): void {
    const { value, output, groupOffset: offset } = this;
    if (value > 0xffffffff) {
      const message = `the group at offset ${offset} is more than 2^32 - 1`;
      throw new CodecError('GROUP_OVERFLOW', message, { offset });
    }
    for (let i = 0; i < byteCount; i++) output.writeByte((value >>> (24 - 8 * i)) & 0xff);
    this.value = this.digitCount = 0;
    this.hasOutput = true;
  }

  private invalidDigit(code: number, offset: number, isString: boolean): CodecError {
    const message = `${nameOf(code, isString)} at offset ${offset} is not a digit of ${this.variant.name}`;
    return new CodecError('INVALID_DIGIT', message, { offset });
  }
}

function nameOf(code: number, isString: boolean): string {
  const hex = code.toString(16);
  return isString ? `U+${hex.toUpperCase().padStart(4, '0')}` : `0x${hex.padStart(2, '0')}`;
}

function buildTable({ alphabet, adobe }: Variant): Uint8Array {
  const table = new Uint8Array(0x80);
  for (const space of '\t\n\v\f\r ') table[space.charCodeAt(0)] = SPACE;
  for (let digit = 0; digit < 85; digit++) table[alphabet.charCodeAt(digit)] = DIGIT + digit;
  if (adobe) {
    table['z'.charCodeAt(0)] = ZERO_GROUP;
    // NUL is white space in PostScript and PDF.
    table[0] = SPACE;
  }
  return table;
}
