/** Reads a long source a window at a time, through a kernel that drops comments and checks loops. */
import { writeAscii } from '@dopql/internal';
import { kernel } from '../generated/commands.js';
import type { Source } from './source.js';

/** Source units a window. It stays in the cache from the copy in to the copy out. */
export const WINDOW_LENGTH = 32_768;
/** Shorter sources are read in less time than the kernel takes to load. */
export const KERNEL_THRESHOLD = 8192;
const MAX_UTF8_PER_UNIT = 3;

/** Invariant: `count`, `depth` and `hasStrayEnd` describe the source before `offset`. */
export class WindowReader {
  /** How many commands have been read. */
  count = 0;
  /** How many loops are open. */
  depth = 0;
  /** Whether a `q` came while no loop was open. */
  hasStrayEnd = false;
  private offset = 0;

  constructor(
    private readonly source: Source,
    private readonly windowLength = WINDOW_LENGTH,
  ) {}

  get done(): boolean {
    return this.offset >= this.source.length;
  }

  /** Reads one window. Returns its commands as a view of the kernel's memory, to be copied at once. */
  read(): Uint8Array {
    const capacity = this.windowLength * MAX_UTF8_PER_UNIT;
    return kernel.use(capacity, ({ bytes, base, exports }) => {
      const kept = exports.keepCommands(base, this.copyTo(bytes.subarray(base, base + capacity)));
      // A window can close only so many loops, which keeps the kernel's depth within 32 bits.
      const closable = Math.min(this.depth, kept);
      const left = exports.depthAfter(base, kept, closable);
      if (left < 0) this.hasStrayEnd = true;
      else this.depth += left - closable;
      this.count += kept;
      return bytes.subarray(base, base + kept);
    });
  }

  private copyTo(window: Uint8Array): number {
    const { source, offset } = this;
    this.offset += this.windowLength;
    // A surrogate pair that is cut in two becomes two U+FFFD: a comment either way.
    if (typeof source === 'string') return writeAscii(source.slice(offset, this.offset), window);
    const piece = source.subarray(offset, this.offset);
    window.set(piece);
    return piece.length;
  }
}
