/** Source text in either form, and the line and column of a mistake in it. */
import { CodecError } from '@dopql/internal';
import { LOOP_END, LOOP_START } from '../language.js';

/** A program's text, or its ASCII or UTF-8 bytes. */
export type Source = string | Uint8Array;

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

  constructor(source: Source, offset: number) {
    const { line, column } = locate(source, offset);
    const [found, missing] = unitAt(source, offset) === LOOP_START ? 'pq' : 'qp';
    const message = `the ${found} at line ${line}, column ${column} has no matching ${missing}`;
    super('UNMATCHED_LOOP', message, { offset });
    this.line = line;
    this.column = column;
  }
}

/** The byte or UTF-16 unit at `offset`. In neither encoding is a command part of another character. */
export function unitAt(source: Source, offset: number): number {
  return typeof source === 'string' ? source.charCodeAt(offset) : source[offset];
}

/** The error for a source whose loops do not match: at the first stray `q`, else the last open `p`. */
export function unmatchedLoop(source: Source): UnmatchedLoopError {
  const depthChange = (offset: number): number => {
    const unit = unitAt(source, offset);
    return unit === LOOP_START ? 1 : unit === LOOP_END ? -1 : 0;
  };
  for (let offset = 0, depth = 0; offset < source.length; offset++) {
    depth += depthChange(offset);
    if (depth < 0) return new UnmatchedLoopError(source, offset);
  }
  let offset = source.length;
  for (let depth = 0; depth <= 0 && offset > 0;) depth += depthChange(--offset);
  return new UnmatchedLoopError(source, offset);
}

function locate(source: Source, offset: number): { line: number; column: number } {
  let line = 1;
  let column = 1;
  for (let at = byteOrderMarkLength(source); at < offset; at++) {
    const unit = unitAt(source, at);
    if (unit === LINE_FEED || (unit === CARRIAGE_RETURN && unitAt(source, at + 1) !== LINE_FEED)) {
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
