/**
 * A typed array has the host's byte order, but a kernel's memory is little-endian, with or without
 * WebAssembly. On a big-endian host such as s390x, the two would misread each other's numbers.
 */
import { CodecError } from './errors.js';

export function isBigEndianHost(): boolean {
  return new Uint8Array(Uint16Array.of(1).buffer)[0] === 0;
}

/** Call this before code that reads the same memory both as bytes and as wider elements. */
export function checkLittleEndian(): void {
  if (isBigEndianHost()) {
    throw new CodecError('UNSUPPORTED_PLATFORM', 'big-endian hosts are not supported');
  }
}
