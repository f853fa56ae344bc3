/** Encoding in one call and as a stream, for any variant. */
import { checkBytes, CodecError, concatBytes, toTransformStream } from '@dopql/internal';
import { Encoder, WINDOW } from './encoder.js';
import type { AnyEncodeOptions } from './options.js';
import type { Variant } from './variants.js';

/** Up to this many bytes, loading the kernel would cost far more than it could save. */
const SHORT_INPUT = 64;
/** Every engine can hold a string of this length. */
const SAFE_STRING_LENGTH = 2 ** 28 - 16;

let textDecoder: InstanceType<typeof TextDecoder> | undefined;

/** Long text is built from one string a window, so the kernel's memory stays small. */
export function encodeText(
  variant: Variant,
  bytes: Uint8Array,
  options: AnyEncodeOptions = {},
): string {
  checkBytes(bytes);
  const encoder = new Encoder(variant, options);
  encoder.checkLength(bytes.length);
  if (bytes.length <= SHORT_INPUT && encoder.wrap === 0) {
    return encoder.opening + encoder.writeShort(bytes) + encoder.closing();
  }
  if (bytes.length <= WINDOW) {
    return encoder.opening + encoder.write(bytes, toText) + encoder.closing();
  }
  try {
    // Only the engine knows its limit. Asking it by `repeat` fails before any work is done.
    const leastLength = bytes.length * (variant.adobe ? 0.25 : 1.25);
    if (leastLength > SAFE_STRING_LENGTH) ' '.repeat(leastLength);
    let text = encoder.opening;
    for (let at = 0; at < bytes.length; at += WINDOW) {
      text += encoder.write(bytes.subarray(at, at + WINDOW), toText);
    }
    return text + encoder.closing();
  } catch (cause) {
    if (cause instanceof CodecError) throw cause;
    const message = `the text for ${bytes.length} bytes is too long for a string; use encodeStream`;
    throw new CodecError('STRING_TOO_LONG', message, { cause });
  }
}

/** Gives the encoder whole groups only, until the input ends. */
export function createEncodeStream(
  variant: Variant,
  options: AnyEncodeOptions = {},
): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>> {
  const encoder = new Encoder(variant, options);
  let opening = encoder.opening;
  /** The bytes of an unfinished group. */
  let held = new Uint8Array(0);
  let length = 0;

  function* emit(bytes: Uint8Array): Generator<Uint8Array<ArrayBuffer>> {
    if (opening) yield new TextEncoder().encode(opening);
    opening = '';
    if (bytes.length > 0) yield encoder.write(bytes, (characters) => characters.slice());
  }

  return toTransformStream({
    *push(chunk: Uint8Array) {
      checkBytes(chunk, 'each chunk');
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
      encoder.checkLength(length);
      yield* emit(held);
      const closing = encoder.closing();
      if (closing) yield new TextEncoder().encode(closing);
    },
  });
}

function toText(characters: Uint8Array): string {
  return (textDecoder ??= new TextDecoder()).decode(characters);
}
