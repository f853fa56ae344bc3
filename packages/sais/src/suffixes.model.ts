/** Suffixes by their definition. */
import fc from 'fast-check';

export function commonPrefix(text, a, b) {
  let length = 0;
  while (a + length < text.length && text[a + length] === text[b + length]) length++;
  return length;
}

export function naiveSuffixArray(text) {
  return Int32Array.from(text.keys()).sort((a, b) => {
    const length = commonPrefix(text, a, b);
    return (text[a + length] ?? -Infinity) < (text[b + length] ?? -Infinity) ? -1 : 1;
  });
}

/** Short texts over small and large alphabets. */
export const texts = fc
  .constantFrom(1, 2, 7, 255)
  .chain((max) => fc.uint8Array({ max, maxLength: 600, size: 'max' }));
