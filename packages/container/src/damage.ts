/** Errors that point into the text of a message. */
import { CodecError } from '@dopql/internal';

/** Makes the error for a fault at `byteOffset` of the decoded header and payload. */
export type Damage = (byteOffset: number, code: string, cause: string) => CodecError;

/** `error`, with the line and column of its offset in `text` added to its message. */
export function withLineAndColumn(error: CodecError, text: string): CodecError {
  return placingErrors(text)(error);
}

/** As {@link withLineAndColumn}, in one pass over `text` for many errors with rising offsets. */
export function placingErrors(text: string): (error: CodecError) => CodecError {
  let at = 0;
  let line = 1;
  let lineStart = text.startsWith('\ufeff') ? 1 : 0;
  return (error) => {
    const { code, message, offset, option } = error;
    if (offset === undefined) return error;
    for (; at < offset; at++) {
      if (text[at] !== '\r' && text[at] !== '\n') continue;
      if (text[at] === '\r' || text[at - 1] !== '\r') line++;
      lineStart = at + 1;
    }
    const place = `line ${line}, column ${offset - lineStart + 1}`;
    return new CodecError(code, `${message} (${place})`, { offset, option });
  };
}

/** As `U+00E9 (é)`. A character that is invisible, or could control a terminal, has only its number. */
export function nameOfCharacter(point: number): string {
  const character = String.fromCodePoint(point);
  const number = `U+${point.toString(16).toUpperCase().padStart(4, '0')}`;
  // As a literal, this would load Unicode's tables at every start.
  const unprintable = new RegExp(String.raw`[\p{C}\p{M}\p{Z}\p{DI}]`, 'u');
  return unprintable.test(character) ? number : `${number} (${character})`;
}

/** Whether `error` is about the data. A host that cannot read any message says nothing about this one. */
export function isFaultOfData(error: unknown): error is CodecError {
  return error instanceof CodecError && error.code !== 'UNSUPPORTED_PLATFORM';
}
