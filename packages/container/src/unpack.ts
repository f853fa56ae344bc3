/** `.dopqlz` to program. */
import {
  allocateBytes,
  asciiToString,
  ByteWriter,
  takingMemory,
  type BytesOrString,
  type CommandLimitOptions,
  type Pieces,
} from '@dopql/internal';
import { readMessage } from './read.js';
import { checkLoops } from './unpacker.js';

/** Node keeps strings this long outside its heap, where a lack of memory is an error and no crash. */
const PART_LENGTH = 2 ** 20;

/**
 * Returns the program in a message, given as text or as a file's bytes, without running it.
 *
 * @example
 * ```js
 * import { pack, unpack } from '@dopql/container';
 *
 * console.log(unpack(pack('iii o PRINTS 3'))); // => iiio
 * ```
 */
export function unpack(text: BytesOrString, options: CommandLimitOptions = {}): string {
  let program = '';
  // The program is written down as it is checked, which saves spelling it twice.
  function* noted(source: Pieces): Generator<Uint8Array, void, undefined> {
    const part = new ByteWriter();
    const flush = (): void => {
      program = takingMemory(
        source.length,
        () => program + asciiToString(part.bytes.subarray(0, part.length)),
      );
      part.length = 0;
    };
    // Running out of memory a part at a time would leave none for the engine, which then aborts.
    if (source.length > PART_LENGTH) allocateBytes(source.length);
    program = '';
    for (const piece of source.pieces()) {
      part.writeBytes(piece);
      if (part.length >= PART_LENGTH) flush();
      yield piece;
    }
    flush();
  }
  readMessage(text, options, {
    use: (source) => checkLoops({ length: source.length, pieces: () => noted(source) }),
  });
  return program;
}

/** As {@link unpack}, but never holds the program whole. `@dopql/vm` runs the result as it is. */
export function unpackPieces(text: BytesOrString, options: CommandLimitOptions = {}): Pieces {
  return readMessage(text, options).program;
}
