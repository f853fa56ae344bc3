/** Encoding in one call and as a stream, for any variant. */
import {
  asciiToString,
  bytesToEncode,
  ByteWriter,
  checkCall,
  CodecError,
  concatBytes,
  encodeUtf8,
  encodingStream,
  takingMemory,
  type BytesOrString,
  type EncodingStream,
  type StreamOptions,
} from '@dopql/internal';
import { Encoder, WINDOW } from './encoder.js';
import { checkLength, writeGroups } from './groups.js';
import type { AnyEncodeOptions } from './options.js';
import type { Variant } from './variants.js';

/** Up to this many bytes, loading the kernel would cost far more than it could save. */
const SHORT_INPUT = 64;
/** Every engine can hold a string of this length. */
const SAFE_STRING_LENGTH = 2 ** 28 - 16;

/** Long input passes a window at a time, so the kernel's memory stays small. */
export function encodeText(
  variant: Variant,
  input: BytesOrString,
  options: AnyEncodeOptions = {},
): string {
  const bytes = bytesToEncode(input);
  checkCall(options);
  const encoder = new Encoder(variant, options);
  checkLength(variant, bytes.length, encoder.pad);
  if (bytes.length <= SHORT_INPUT && encoder.wrap === 0) {
    return encoder.opening + writeGroups(variant, bytes, encoder.pad) + encoder.closing();
  }
  if (bytes.length <= WINDOW) {
    return encoder.opening + encoder.write(bytes, asciiToString) + encoder.closing();
  }
  try {
    // Only the engine knows its limit. Asking it by `repeat` fails before any work is done.
    const leastLength = bytes.length * (variant.adobe ? 0.25 : 1.25);
    if (leastLength > SAFE_STRING_LENGTH) takingMemory(leastLength, () => ' '.repeat(leastLength));
    const text = new ByteWriter(encoder.longestText(bytes.length));
    const keep = (characters: Uint8Array): void => text.writeBytes(characters);
    // The frame goes in as bytes too: joining strings would copy the long one again when it is read.
    keep(encodeUtf8(encoder.opening));
    for (let at = 0; at < bytes.length; at += WINDOW)
      encoder.write(bytes.subarray(at, at + WINDOW), keep);
    keep(encodeUtf8(encoder.closing()));
    return asciiToString(text.bytes.subarray(0, text.length));
  } catch (cause) {
    if ((cause as CodecError).code !== 'OUT_OF_MEMORY') throw cause;
    const message = `the text for ${bytes.length} bytes is too long for a string; use encodeStream`;
    throw new CodecError('STRING_TOO_LONG', message, { cause });
  }
}

/** Gives the encoder whole groups only, until the input ends. */
export function createEncodeStream(
  variant: Variant,
  options: AnyEncodeOptions & StreamOptions = {},
): EncodingStream {
  const encoder = new Encoder(variant, options);
  let opening = encoder.opening;
  /** The bytes of an unfinished group. */
  let held = new Uint8Array(0);
  let length = 0;

  function* emit(bytes: Uint8Array): Generator<Uint8Array<ArrayBuffer>> {
    if (opening) yield encodeUtf8(opening);
    opening = '';
    if (bytes.length > 0) yield encoder.write(bytes, (characters) => characters.slice());
  }

  return encodingStream(
    {
      *push(chunk: Uint8Array) {
        length += chunk.length;
        for (let at = 0; at < chunk.length;) {
          const piece = chunk.subarray(at, (at += WINDOW - held.length));
          const bytes = held.length > 0 ? concatBytes([held, piece]) : piece;
          const wholeLength = bytes.length - (bytes.length % 4);
          held = new Uint8Array(bytes.subarray(wholeLength));
          yield* emit(bytes.subarray(0, wholeLength));
        }
      },
      *finish() {
        checkLength(variant, length, encoder.pad);
        yield* emit(held);
        const closing = encoder.closing();
        if (closing) yield encodeUtf8(closing);
      },
    },
    options,
  );
}
