/**
 * Lists the ways to read a text as a message, the most likely first. Most punctuation marks are
 * Base85 digits, so a `>` at the start of a line may be a quoting prefix or part of the message.
 * docs/format.md, "As people send it", has the rules.
 */
import * as base85 from '@dopql/base85';
import { CodecError, type Report } from '@dopql/internal';
import { nameOfCharacter, type Damage } from '../damage.js';
import { lengthOf, MAGIC } from '../format.js';
import { exactField, HEADER_LENGTH, payloadSize, readHeader } from '../header.js';
import type { Header, LengthUnit } from '../header.js';
import { digitsToString, takeDigits, type Digits, type Layout } from './digits.js';
import { hasEscape } from './html.js';
import { findMagic, findMessage } from './magic.js';
import { findPrefixes } from './prefixes.js';
import { endsCleanly } from './punctuation.js';
import { View } from './view.js';

/** A header and a payload, decoded from Base85 but not checked any further. */
export interface Contents {
  layout: Layout;
  header: Header;
  bitLength: number;
  bytes: Uint8Array;
  /** The magic and the digits alone. Few callers need them, so they are not kept. */
  bare(): string;
  /** The offset just after the last digit, and the text from there on. */
  end: number;
  after: string;
  damage: Damage;
}

/** One way to read a text. It has contents, a fault or both. */
export interface Reading {
  /** Missing if the text does not hold all the digits that the header asks for. */
  contents?: Contents;
  /** Why this reading fails, whatever its payload holds. */
  fault?: CodecError;
  /** Whether a program that wraps and quotes text would have written these lines. */
  isExact: boolean;
}

/**
 * Yields the readings in groups, each made only if the ones before it fail. A group has one reading
 * for each possible prefix, longest first, and ends with the reading that removes none.
 */
export function* readingsOf(text: string, report: Report): Generator<Reading[], void, undefined> {
  // Digits hardly ever spell an escape by chance, so HTML goes first.
  const isHtml = hasEscape(text) ? [true, false] : [false];
  const layouts = isHtml.map((html) => layoutsOf(new View(text, html, report)));
  // Text may follow the payload, so only the checks can tell a length in bytes from one in bits.
  for (const unit of ['bytes', 'bits'] as const) {
    for (const group of layouts) yield group.flatMap((layout) => read(layout, unit) ?? []);
  }
}

function layoutsOf(view: View): Layout[] {
  return [true, false].flatMap((isQuoted) => {
    const start = findMagic(view.text, { isHtml: view.isHtml, isQuoted });
    if (start < 0) return [];
    return (isQuoted ? findPrefixes(view, start) : ['']).map((prefix) => ({ view, start, prefix }));
  });
}

function read(layout: Layout, unit: LengthUnit): Reading | undefined {
  const { view, start, prefix } = layout;
  const damage: Damage = (byteOffset, code, cause) =>
    errorAtDigit(layout, Math.floor((byteOffset * 5) / 4), code, cause);
  const opening = takeDigits(layout, lengthOf(HEADER_LENGTH));
  const openingDigits = digitsToString(layout, opening);
  if (!openingDigits.startsWith(MAGIC)) return undefined;
  let fault: CodecError | undefined;
  try {
    if (opening.count < lengthOf(HEADER_LENGTH)) {
      throw stoppedEarly(view, opening, 'TRUNCATED', 'the message is cut off in its header');
    }
    // The header's last byte shares a Base85 group with the payload, whose length is not yet known.
    const groups = openingDigits.slice(MAGIC.length, lengthOf(HEADER_LENGTH - 1));
    const fields = decodeDigits(layout, groups);
    const header = readHeader(fields, damage);
    const size = payloadSize(header, unit);
    if (!size) return undefined;

    const needed = lengthOf(HEADER_LENGTH + size.byteLength);
    const taken = takeDigits(layout, needed);
    const { count, end } = taken;
    const disagreement = (): string =>
      `the length field disagrees with the payload: counting ${unit}, it says ${exactField(fields, 'payloadLength')}, but`;
    fault = secondMessage(layout, count < needed ? start + 1 : end);
    if (count < needed) {
      const early = needed < 2 ** 50 ? `${needed - count} characters early` : 'far too early';
      const cause = `${disagreement()} the message ends ${early}`;
      throw stoppedEarly(view, taken, 'LENGTH_MISMATCH', cause);
    }
    const after = view.after(end);
    if (!endsCleanly(view.before(start), after)) {
      const cause = `${disagreement()} more digits follow; characters may have been lost earlier`;
      fault ??= new CodecError('LENGTH_MISMATCH', cause, { offset: end });
    }
    const bare = (): string => digitsToString(layout, taken);
    const bytes = decodeDigits(layout, bare().slice(MAGIC.length));
    const contents = { layout, header, bitLength: size.bitLength, bytes, bare, end, after, damage };
    // A prefix with no space at its end could as well be the first digits of a short last line.
    const isExact = taken.repeatsPrefix && (taken.isEvenlyWrapped || !/\S$/.test(prefix));
    return { contents, fault, isExact };
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    return { fault: fault ?? error, isExact: false };
  }
}

function secondMessage({ view, prefix }: Layout, from: number): CodecError | undefined {
  const offset = findMessage(view.text, { isHtml: view.isHtml, isQuoted: prefix !== '' }, from);
  if (offset < 0) return undefined;
  const cause = 'the input holds a second message; read one at a time';
  return new CodecError('SECOND_MESSAGE', cause, { offset });
}

function decodeDigits(layout: Layout, digits: string): Uint8Array {
  try {
    return base85.decode(digits, { maxOutputLength: Infinity });
  } catch (error) {
    if (!(error instanceof CodecError) || error.code !== 'GROUP_OVERFLOW') throw error;
    throw errorAtDigit(layout, error.offset ?? 0, error.code, 'a Base85 group is over 2^32 - 1');
  }
}

function errorAtDigit(layout: Layout, digit: number, code: string, cause: string): CodecError {
  return new CodecError(code, cause, { offset: takeDigits(layout, MAGIC.length + digit + 1).last });
}

/** The error for too few digits: either a stray character stands among them, or they are over. */
function stoppedEarly(view: View, taken: Digits, code: string, cause: string): CodecError {
  const { stray, lacksPrefix, end } = taken;
  const hint = lacksPrefix ? '; the next line lacks the quoting prefix of the first' : '';
  if (stray === undefined) return new CodecError(code, cause + hint, { offset: end });
  const name = nameOfCharacter(view.after(stray).codePointAt(0) ?? 0);
  const fault = `${name} is not a Base85 digit, but the message has not ended`;
  return new CodecError('INVALID_DIGIT', fault, { offset: stray });
}
