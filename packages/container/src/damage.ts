/** Errors that point into the text of a message. */
import { CodecError } from '@dopql/internal';

/** An error that says where in `text` the fault is, by line and column as well as by offset. */
export function errorAt(text: string, offset: number, code: string, cause: string): CodecError {
  let line = 1;
  let lineStart = text.startsWith('\ufeff') ? 1 : 0;
  for (const lineBreak of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    line++;
    lineStart = lineBreak.index + lineBreak[0].length;
  }
  const place = `line ${line}, column ${offset - lineStart + 1}`;
  return new CodecError(code, `${cause} (${place})`, { offset });
}

/** Makes the error for a fault at `byteOffset` of the decoded header and payload. */
export type Damage = (byteOffset: number, code: string, cause: string) => CodecError;
