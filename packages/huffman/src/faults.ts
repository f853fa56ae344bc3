/** Errors for damaged input. */
import { CodecError } from '@dopql/internal';

/** `fault` is a whole clause; the offset is added to it. */
export function invalidData(fault: string, offset: number): CodecError {
  return new CodecError('INVALID_DATA', `${fault}, at offset ${offset}`, { offset });
}

/** Throws unless the bits from `position` to the end of their byte are 0. `bytes` start at `offset`. */
export function checkPadding(bytes: Uint8Array, position: number, offset: number): void {
  const at = Math.floor(position / 8);
  if (position % 8 !== 0 && (bytes[at] << (position % 8)) & 0xff) {
    throw invalidData('the padding is not zero', offset + at);
  }
}
