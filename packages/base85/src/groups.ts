/** Encoding without the kernel, for short inputs and the steps. */
import { CodecError } from '@dopql/internal';
import type { Variant } from './variants.js';

/** Throws if the variant cannot hold `length` bytes in all. */
export function checkLength({ shortGroup }: Variant, length: number, pad: boolean): void {
  if (length % 4 === 0 || shortGroup || pad) return;
  throw new CodecError(
    'INVALID_LENGTH',
    `the length of Z85 input must be divisible by four, not ${length}; set pad to add zeros`,
    { offset: length - (length % 4), option: 'pad' },
  );
}

/** Encodes a whole input, in one line. */
export function writeGroups({ alphabet, adobe }: Variant, bytes: Uint8Array, pad: boolean): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    const count = Math.min(bytes.length - at, 4);
    let value = 0;
    for (let i = 0; i < count; i++) value |= bytes[at + i] << (24 - 8 * i);
    const group = spellGroup(alphabet, value >>> 0);
    if (count < 4 && !pad) text += group.slice(0, count + 1);
    else text += adobe && value === 0 ? 'z' : group;
  }
  return text;
}

function spellGroup(alphabet: string, value: number): string {
  const firstFour = (value / 85) | 0;
  return String.fromCharCode(
    alphabet.charCodeAt((firstFour / 85 ** 3) | 0),
    alphabet.charCodeAt(((firstFour / 85 ** 2) | 0) % 85),
    alphabet.charCodeAt(((firstFour / 85) | 0) % 85),
    alphabet.charCodeAt(firstFour % 85),
    alphabet.charCodeAt((value - firstFour * 85) | 0),
  );
}
