/** Source text in either form, and the line and column of a mistake in it. */
import { asStringOrBytes, checkInteger, CodecError, isPieces, type Pieces } from '@dopql/internal';
import { LOOP_START } from '../language.js';

/** A program's text, or its ASCII or UTF-8 bytes. */
export type Source = string | Uint8Array;

/** A source, or a program's bare commands in pieces. */
export type AnySource = Source | Pieces;

/** What a caller gave as a source, checked. */
export function asSource(input: unknown): AnySource {
  if (!isPieces(input)) return asStringOrBytes(input, 'the source');
  checkInteger(input.length, 'length', 0, Number.MAX_SAFE_INTEGER);
  return input;
}

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** The {@link CodecError} with the code `UNMATCHED_LOOP`. */
export class UnmatchedLoopError extends CodecError {
  /** Position of the command: in UTF-16 units for a string, in bytes for bytes. */
  declare readonly offset: number;
  /** Counted from 1. LF, CRLF and CR each end a line. */
  readonly line: number;
  /** Counted from 1, in Unicode code points. A byte-order mark takes no column. */
  readonly column: number;

  /** The command that has no match. */
  readonly command: 'p' | 'q';

  /** `source` may be the rest of a first line, of which `skipped` commands came before. */
  constructor(source: Source, offset: number, skipped = 0) {
    const { line, column } = locate(source, offset, skipped);
    const [found, missing] =
      unitAt(source, offset) === LOOP_START ? (['p', 'q'] as const) : (['q', 'p'] as const);
    const message = `the ${found} at line ${line}, column ${column} has no matching ${missing}`;
    super('UNMATCHED_LOOP', message, { offset: skipped + offset });
    this.line = line;
    this.column = column;
    this.command = found;
  }
}

/** The byte or UTF-16 unit at `offset`. In neither encoding is a command part of another character. */
export function unitAt(source: Source, offset: number): number {
  return typeof source === 'string' ? source.charCodeAt(offset) : source[offset];
}

/** The line and column of `offset`, after `skipped` columns that the source does not hold. */
export function locate(
  source: Source,
  offset: number,
  skipped = 0,
): { line: number; column: number } {
  let line = 1;
  let column = 1 + skipped;
  for (let at = byteOrderMarkLength(source); at < offset; at++) {
    const unit = unitAt(source, at);
    if (unit > CARRIAGE_RETURN && unit < 0x80) {
      column++;
    } else if (
      unit === LINE_FEED ||
      (unit === CARRIAGE_RETURN && unitAt(source, at + 1) !== LINE_FEED)
    ) {
      line++;
      column = 1;
    } else if (!continuesCharacter(source, at)) {
      column++;
    }
  }
  return { line, column };
}

function byteOrderMarkLength(source: Source): number {
  if (typeof source === 'string') return source.startsWith('\ufeff') ? 1 : 0;
  return source[0] === 0xef && source[1] === 0xbb && source[2] === 0xbf ? 3 : 0;
}

/** Whether the unit at `at` is the second half of a surrogate pair, or a UTF-8 continuation byte. */
function continuesCharacter(source: Source, at: number): boolean {
  if (typeof source === 'string') return (source.codePointAt(at - 1) ?? 0) > 0xffff;
  return (source[at] & 0xc0) === 0x80 && source[at - 1] >= 0x80;
}
