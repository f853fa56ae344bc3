/** Lets a transform that keeps the length write to the caller's array, to save memory. */
import { checkBytes } from './checks.js';
import { CodecError } from './errors.js';
import { allocateBytes } from './limits.js';

/** Chooses where a result goes. */
export interface IntoOptions {
  /** An array of the input's length to write the result to. Pass the input to work in place. */
  into?: Uint8Array<ArrayBuffer>;
}

/** The array that the result of `length` bytes goes to. */
export function outputArray({ into }: IntoOptions, length: number): Uint8Array<ArrayBuffer> {
  if (into === undefined) return allocateBytes(length);
  checkBytes(into, 'into');
  if (into.length === length) return into;
  throw new CodecError('INVALID_ARGUMENT', `into must have ${length} bytes, not ${into.length}`, {
    option: 'into',
  });
}
