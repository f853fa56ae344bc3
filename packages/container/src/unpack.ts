/** `.dopqlz` to program. */
import {
  asciiToString,
  takingMemory,
  type BytesOrString,
  type CommandLimitOptions,
  type Pieces,
} from '@dopql/internal';
import { checkLoops, readMessage } from './read.js';

/** Returns the program in a message, given as text or as a file's bytes, without running it. */
export function unpack(text: BytesOrString, options: CommandLimitOptions = {}): string {
  let program = '';
  // The program is written down as it is checked, which saves spelling it twice.
  function* noted(source: Pieces): Generator<Uint8Array, void, undefined> {
    program = '';
    for (const piece of source.pieces()) {
      program = takingMemory(source.length, () => program + asciiToString(piece));
      yield piece;
    }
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
