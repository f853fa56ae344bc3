/**
 * Cuts a program where no loop is open. No jump crosses such a cut, so a run holds one segment at a
 * time: its memory goes by the longest outermost loop, not by the length of the program.
 */
import { ByteWriter, CodecError } from '@dopql/internal';
import { LOOP_END, LOOP_START } from '../language.js';
import type { AnySource } from './source.js';
import { WindowReader } from './windows.js';

/** A loop this long is not read on until it is known to end. It then gets its memory in one go. */
const LARGE_LOOP = 2 ** 22;
/** Memory that is never written costs nothing, but an array's length has a bound. */
const MOST_RESERVED = 2 ** 31;

/** A part of a program, with no loop open at either end. */
export interface Segment {
  /** The commands, ended by a zero byte. */
  code: Uint8Array;
  /** How many commands of the program come before it. Only errors ask, so this may be slow. */
  start(): number;
}

/**
 * The segments of a source, each overwritten by the next. `checkLoops` must throw if the loops of
 * the whole source do not match.
 */
export function* segmentsOf(
  source: AnySource,
  checkLoops: () => void,
  windowLength?: number,
): Generator<Segment, void, undefined> {
  const reader = new WindowReader(source, windowLength);
  const pending = new ByteWriter(0, source.length + 1);
  let holdsLargeLoops = false;
  for (const window of reader.windows()) {
    if (reader.hasStrayEnd) break;
    const windowStart = pending.length;
    pending.writeBytes(window);
    const cut = lastCut(pending, windowStart, reader.depth);
    if (cut === undefined) {
      if (holdsLargeLoops || pending.length < LARGE_LOOP) continue;
      holdsLargeLoops = true;
      checkLoops();
      pending.reserve(Math.min(source.length - reader.count + 1, MOST_RESERVED));
      continue;
    }
    const rest = pending.bytes.slice(cut, pending.length);
    const start = reader.count - pending.length;
    pending.length = cut;
    pending.writeByte(0);
    yield { code: pending.bytes.subarray(0, pending.length), start: () => start };
    pending.length = 0;
    pending.writeBytes(rest);
  }
  if (!reader.hasStrayEnd && reader.depth === 0) return;
  checkLoops();
  throw new CodecError('INVALID_ARGUMENT', 'the source was changed while it ran');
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
