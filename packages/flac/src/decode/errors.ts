/** The errors for a file that is damaged or is not FLAC. */
import { CodecError, type CodecErrorCode } from '@dopql/internal';
import { formatOf } from '../foreign.js';

export function damaged(code: CodecErrorCode, problem: string, offset: number): CodecError {
  return new CodecError(code, `${problem}, at offset ${offset}`, { offset });
}

/** The error for a file that has `head` in place of FLAC's magic. */
export function notFlac(head: Uint8Array, offset: number): CodecError {
  const name = formatOf(head);
  const message = name
    ? `not a FLAC file: the input is in ${name} format`
    : `not a FLAC file: expected fLaC at offset ${offset}`;
  return new CodecError('NO_MAGIC', message, { offset });
}

/** The error for a first frame whose number is not 0. */
export function missingStart(offset: number): CodecError {
  return damaged('INVALID_DATA', 'the first frame is missing or out of order', offset);
}
