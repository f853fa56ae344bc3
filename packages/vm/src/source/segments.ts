/**
 * Cuts a program where no loop is open. No jump crosses such a cut, so a run holds one segment at a
 * time: its memory goes by the longest outermost loop, not by the length of the program.
 */
import { ByteWriter, CodecError } from '@dopql/internal';
import { LOOP_END, LOOP_START } from '../language.js';
import type { Source } from './source.js';
import { WindowReader } from './windows.js';

/** The segments of a valid source, each ended by a zero byte, and overwritten by the next. */
export function* segmentsOf(
  source: Source,
  windowLength?: number,
): Generator<Uint8Array, void, undefined> {
  const reader = new WindowReader(source, windowLength);
  const pending = new ByteWriter(0, source.length + 1);
  while (!reader.done) {
    const windowStart = pending.length;
    pending.writeBytes(reader.read());
    if (reader.hasStrayEnd || (reader.done && reader.depth > 0)) {
      throw new CodecError('INVALID_ARGUMENT', 'the source was changed while it ran');
    }
    const cut = lastCut(pending, windowStart, reader.depth);
    if (cut === undefined) continue;
    const rest = pending.bytes.slice(cut, pending.length);
    pending.length = cut;
    pending.writeByte(0);
    yield pending.bytes.subarray(0, pending.length);
    pending.length = 0;
    pending.writeBytes(rest);
  }
}

/** The last position from `first` on where no loop is open, given the `depth` at the end. */
function lastCut({ bytes, length }: ByteWriter, first: number, depth: number): number | undefined {
  let at = length;
  while (depth > 0) {
    if (at - depth < first) return undefined;
    const command = bytes[--at];
    if (command === LOOP_START) depth--;
    else if (command === LOOP_END) depth++;
  }
  return at;
}
