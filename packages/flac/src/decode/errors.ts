/** The errors for a file that is damaged or is not FLAC. */
import { CodecError, type CodecErrorCode } from '@dopql/internal';

/** How other audio files start, a character for each byte. */
const FOREIGN: [name: string, start: RegExp][] = [
  ['Ogg FLAC', /^OggS.{25}FLAC/s],
  ['Ogg', /^OggS/],
  ['MP4 (such as ALAC or AAC)', /^.{4}ftyp/s],
  ['CAF (such as ALAC)', /^caff/],
  ['WMA', /^0&\xb2u/],
  ['MP3', /^\xff[\xe2-\xe5\xf2-\xf5\xfa-\xfd]/],
  ['WAV', /^(RIF[FX]|RF64).{4}WAVE/s],
  ['AIFF', /^FORM.{4}AIF/s],
];
/** Enough to tell them apart. */
export const FOREIGN_BYTES = 33;

export function damaged(code: CodecErrorCode, problem: string, offset: number): CodecError {
  return new CodecError(code, `${problem}, at offset ${offset}`, { offset });
}

/** The error for a file that has `head` in place of FLAC's magic. */
export function notFlac(head: Uint8Array, offset: number): CodecError {
  const text = String.fromCharCode(...head);
  const name = FOREIGN.find(([, start]) => start.test(text))?.[0];
  const message = name
    ? `not a FLAC file: the input is in ${name} format`
    : `not a FLAC file: expected fLaC at offset ${offset}`;
  return new CodecError('NO_MAGIC', message, { offset });
}

/** The error for a first frame whose number is not 0. */
export function missingStart(offset: number): CodecError {
  return damaged('INVALID_DATA', 'the first frame is missing or out of order', offset);
}
