/** What the synchronous encoder and decoder share. */
import { CodecError, concatBytes } from '@dopql/internal';

/** Joins fresh arrays. A single one needs no copy. */
export function joinPieces(pieces: Uint8Array<ArrayBuffer>[]): Uint8Array<ArrayBuffer> {
  return pieces.length === 1 ? pieces[0] : concatBytes(pieces);
}

/** The error for a call of `method` that comes too late. */
export function alreadyFinished(method: string): CodecError {
  return new CodecError('INVALID_ARGUMENT', `cannot call ${method}() after finish()`);
}
