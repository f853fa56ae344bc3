/** The inverse Burrows-Wheeler transform: see assembly/inverse.ts. */
import { checkOptions, outputArray, type BytesInput, type IntoOptions } from '@dopql/internal';
import { kernel } from './generated/decode.js';
import { checkLength, checkTransformed, invalidColumn, type Transformed } from './transformed.js';

/**
 * Restores the text from its transform. Throws `INDEX_OUT_OF_RANGE` if `index` is not a row, and
 * `INVALID_BWT` if `data` is the transform of no text; `into` is then left as it was.
 *
 * @example
 * ```js
 * import { decode } from '@dopql/bwt';
 *
 * const data = new TextEncoder().encode('nnbaaa');
 * console.log(new TextDecoder().decode(decode({ data, index: 3 }))); // => banana
 * ```
 */
export function decode(
  transformed: Transformed<BytesInput>,
  options: IntoOptions = {},
): Uint8Array<ArrayBuffer> {
  const { data, index } = checkTransformed(transformed);
  checkOptions(options);
  const n = data.length;
  checkLength(n);
  const text = outputArray(options, n);
  if (n === 0) return text;

  kernel.use(0, (instance) => {
    const { exports, base } = instance;
    const blockBytes = exports.invertBlockBytes(n);
    instance.reserve(blockBytes + exports.invertWorkBytes(n));
    instance.bytes.set(data, base);
    const work = base + blockBytes;
    if (!exports.invert(base, n, index, work)) throw invalidColumn();
    text.set(instance.bytes.subarray(work, work + n));
  });
  return text;
}
