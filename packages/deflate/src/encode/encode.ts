/** Compresses on the calling thread. The stages are in assembly/encode.kernel.ts. */
import { bytesToEncode, concatBytes, type BytesOrString } from '@dopql/internal';
import type { AnyEncodeOptions } from './options.js';
import { Segmenter } from './segmenter.js';
import type { Writer } from './wrappers.js';

/** Encodes all of `input`, in the format of `writer`. */
export function encodeAtOnce(
  writer: Writer,
  input: BytesOrString,
  options: AnyEncodeOptions,
): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  const segmenter = new Segmenter(writer, options);
  const pieces = [];
  for (let at = 0; (at = segmenter.fill(bytes, at)) < bytes.length; segmenter.advance()) {
    pieces.push(segmenter.wrap(segmenter.encode(false), false));
  }
  const last = segmenter.wrap(segmenter.encode(true), true);
  return pieces.length === 0 ? last : concatBytes([...pieces, last]);
}
