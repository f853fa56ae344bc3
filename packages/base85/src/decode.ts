/** Decoding in one call and as a stream, for any variant. */
import {
  addedOptions,
  allowsTruncation,
  asStringOrBytes,
  ByteWriter,
  outputLimit,
  toTransformStream,
  type BytesOrString,
  type DecodedPrefix,
  type StreamOptions,
  type TruncationOptions,
} from '@dopql/internal';
import { Decoder } from './decoder.js';
import { checkVariant, type DecodeOptions } from './options.js';
import { readWindow } from './read-window.js';
import type { Variant } from './variants.js';

/** A stream decodes this many characters at a time, however long its chunks are. */
const PIECE = 81_920;

/** Decodes a whole text, within `maxOutputLength`. */
export function decodeText(
  variant: Variant,
  input: BytesOrString,
  options: DecodeOptions = {},
): Uint8Array<ArrayBuffer> {
  const text = asStringOrBytes(input);
  checkVariant(variant, options, 'decode');
  const limit = outputLimit(options);
  // Exact for text that is all digits, whose result then needs no second copy.
  const output = new ByteWriter(Math.floor((text.length * 4) / 5), limit);
  const decoder = new Decoder(
    variant,
    output,
    { allowTruncated: allowsTruncation(options) },
    readWindow,
  );
  decoder.write(text);
  decoder.finish();
  return output.length === output.bytes.length ? output.bytes : output.take();
}

/** Decodes up to the first `~>`. */
export function decodeTextPrefix(
  variant: Variant,
  input: BytesOrString,
  options: DecodeOptions = {},
): DecodedPrefix {
  const text = asStringOrBytes(input);
  checkVariant(variant, options, 'decode');
  // The rest may be far longer than the prefix, so its length is no guide to the output's.
  const output = new ByteWriter(undefined, outputLimit(options));
  const ending = { allowTruncated: allowsTruncation(options), isPrefix: true };
  const decoder = new Decoder(variant, output, ending, readWindow);
  decoder.write(text);
  decoder.finish();
  return { data: output.take(), bytesRead: decoder.offset };
}

/** The decoder keeps an unfinished group from one chunk to the next. */
export function createDecodeStream(
  variant: Variant,
  given?: StreamOptions & TruncationOptions,
): TransformStream<BytesOrString, Uint8Array<ArrayBuffer>> {
  const options = addedOptions(given);
  checkVariant(variant, options, 'decode');
  const output = new ByteWriter();
  const decoder = new Decoder(
    variant,
    output,
    { allowTruncated: allowsTruncation(options) },
    readWindow,
  );
  return toTransformStream(
    {
      *push(input: unknown) {
        const chunk = asStringOrBytes(input, 'a chunk');
        for (let at = 0; at < chunk.length; at += PIECE) {
          decoder.write(
            typeof chunk === 'string'
              ? chunk.slice(at, at + PIECE)
              : chunk.subarray(at, at + PIECE),
          );
          if (output.length > 0) yield output.take();
        }
      },
      *finish() {
        decoder.finish();
        if (output.length > 0) yield output.take();
      },
    },
    options,
  );
}
