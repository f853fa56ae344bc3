/** Compresses in one call. The stages are in assembly/encode.kernel.ts. */
import { bytesToEncode, checkCall, type BytesOrString } from '@dopql/internal';
import { joinPieces } from '../pieces.js';
import type { AnyEncodeOptions } from './options.js';
import { LAST, Segmenter } from './segmenter.js';
import type { Writer } from './wrappers.js';

/** Encodes all of `input`, in the format of `writer`. */
export function encodeAtOnce(
  writer: Writer,
  input: BytesOrString,
  options: AnyEncodeOptions,
): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  checkCall(options);
  const segmenter = new Segmenter(writer, options);
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  const rest = segmenter.encodeFull(bytes, pieces);
  pieces.push(segmenter.encode(rest, LAST));
  return joinPieces(pieces);
}
