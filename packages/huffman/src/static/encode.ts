/** Writes the whole-file format. The kernel takes one window of input at a time, so it stays cached. */
/* eslint-disable @typescript-eslint/unified-signatures -- callbacks need the overloads: see addedOptions */
import {
  addedOptions,
  bytesToEncode,
  ByteWriter,
  concatBytes,
  encodingStream,
  type BytesOrString,
  type EncodingStream,
  type StreamOptions,
} from '@dopql/internal';
import { MAX_BLOCK_LENGTH as WINDOW, VERSION } from './blocks.js';
import { kernel } from '../generated/encode.js';

/** Output gathers in the kernel for this much input, so most results are allocated just once. */
const BATCH = 32 * WINDOW;

/**
 * Compresses `input` with static Huffman codes, into a format that describes itself.
 *
 * @example
 * ```js
 * import { encode } from '@dopql/huffman';
 *
 * console.log(encode('abracadabra'.repeat(100)).length); // => 298
 * ```
 */
export function encode(input: BytesOrString): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  if (bytes.length <= BATCH) return encodeBatch(bytes, true, true);
  const pieces: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += BATCH) {
    pieces.push(encodeBatch(bytes.subarray(at, at + BATCH), at === 0, at + BATCH >= bytes.length));
  }
  return concatBytes(pieces);
}

/** {@link encode} as a stream, in constant memory. The output does not depend on chunk sizes. */
export function encodeStream(): EncodingStream;
/** {@link encode} as a stream, in constant memory. The output does not depend on chunk sizes. */
export function encodeStream(options?: StreamOptions): EncodingStream;
export function encodeStream(options?: StreamOptions): EncodingStream {
  const window = new ByteWriter();
  let isFirst = true;
  const flush = (isLast: boolean): Uint8Array<ArrayBuffer> => {
    const piece = encodeBatch(window.bytes.subarray(0, window.length), isFirst, isLast);
    window.length = 0;
    isFirst = false;
    return piece;
  };
  return encodingStream(
    {
      *push(chunk: Uint8Array) {
        for (let at = 0; at < chunk.length;) {
          // A full window waits for more input, since only then is it known not to be the last.
          if (window.length === WINDOW) yield flush(false);
          window.writeBytes(chunk.subarray(at, (at += WINDOW - window.length)));
        }
      },
      finish: () => [flush(true)],
    },
    addedOptions(options),
  );
}

function encodeBatch(
  bytes: Uint8Array,
  isFirst: boolean,
  isLast: boolean,
): Uint8Array<ArrayBuffer> {
  const windowSize = Math.min(bytes.length, WINDOW);
  // Stored blocks add 3 bytes in 16,384 at most, and the kernel writes up to 1 kB ahead.
  const outputSize = bytes.length + (bytes.length >> 12) + 2048;
  return kernel.use(windowSize + outputSize, ({ base, bytes: memory, exports }) => {
    const start = base + windowSize;
    let end = start;
    if (isFirst) memory[end++] = VERSION;
    let at = 0;
    do {
      const window = bytes.length <= WINDOW ? bytes : bytes.subarray(at, at + WINDOW);
      at += WINDOW;
      memory.set(window, base);
      end = exports.encodeWindow(base, window.length, isLast && at >= bytes.length, end);
    } while (at < bytes.length);
    return memory.slice(start, end);
  });
}
