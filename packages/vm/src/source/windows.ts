/** Reads a long source a window at a time, through a kernel that drops comments and checks loops. */
import { asBytes, CodecError, isPieces, writeAscii } from '@dopql/internal';
import { kernel } from '../generated/commands.js';
import type { AnySource, Source } from './source.js';

/** Source units a window. It stays in the cache from the copy in to the copy out. */
export const WINDOW_LENGTH = 32_768;
/** Shorter sources are read in less time than the kernel takes to load. */
export const KERNEL_THRESHOLD = 8192;
const MAX_UTF8_PER_UNIT = 3;

/** Invariant: `count`, `depth` and `hasStrayEnd` describe the windows that have been read. */
export class WindowReader {
  /** How many commands have been read. */
  count = 0;
  /** How many loops are open. */
  depth = 0;
  /** Whether a `q` came while no loop was open. */
  hasStrayEnd = false;

  constructor(
    private readonly source: AnySource,
    private readonly windowLength = WINDOW_LENGTH,
  ) {}

  /** The commands of each window, as a view of the kernel's memory, to be copied at once. */
  *windows(): Generator<Uint8Array, void, undefined> {
    const { source, windowLength } = this;
    let units = 0;
    for (const part of partsOf(source)) {
      if ((units += part.length) > source.length) break;
      for (let at = 0; at < part.length; at += windowLength) yield this.read(part, at);
    }
    if (isPieces(source) && (this.count !== source.length || units !== source.length)) {
      const message = `the pieces must contain exactly ${source.length} commands, and no other characters`;
      throw new CodecError('INVALID_ARGUMENT', message);
    }
  }

  private read(part: Source, at: number): Uint8Array {
    const end = at + this.windowLength;
    const capacity = this.windowLength * MAX_UTF8_PER_UNIT;
    return kernel.use(capacity, ({ bytes, base, exports }) => {
      const window = bytes.subarray(base, base + capacity);
      let length = Math.min(part.length, end) - at;
      // A surrogate pair that is cut in two becomes two U+FFFD: a comment either way.
      if (typeof part === 'string') length = writeAscii(part.slice(at, end), window);
      else window.set(part.subarray(at, end));
      const kept = exports.keepCommands(base, length);
      // A window can close only so many loops, which keeps the kernel's depth within 32 bits.
      const closable = Math.min(this.depth, kept);
      const left = exports.depthAfter(base, kept, closable);
      if (left < 0) this.hasStrayEnd = true;
      else this.depth += left - closable;
      this.count += kept;
      return window.subarray(0, kept);
    });
  }
}

/** The pieces of a source, or the source itself. */
export function* partsOf(source: AnySource): Generator<Source, void, undefined> {
  if (!isPieces(source)) yield source;
  else for (const piece of source.pieces()) yield asBytes(piece, 'a piece');
}
