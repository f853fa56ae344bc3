/** Encodes one text, a window of bytes at a time, by way of assembly/encode.kernel.ts. */
import { kernel } from './generated/encode.js';
import { readOptions, type AnyEncodeOptions } from './options.js';
import type { Variant } from './variants.js';

/** The most bytes for one `write`. Small enough that bytes and digits stay in the cache. */
export const WINDOW = 32_768;

// The kernel's memory, from its base, where the input goes. Lines of one character double the text.
const CHARACTERS = WINDOW + 64;
const LINES = CHARACTERS + 1.25 * WINDOW + 64;
const MEMORY = LINES + 2.5 * WINDOW + 64;

/** Invariant: `column` characters are on the current line. A full line is broken only when more follows. */
export class Encoder {
  readonly wrap: number;
  /** What goes before the first group. */
  readonly opening: string;
  private readonly frame: boolean | 'end';
  readonly pad: boolean;
  private column: number;

  constructor(
    private readonly variant: Variant,
    options: AnyEncodeOptions,
  ) {
    const { wrap, frame, pad } = readOptions(variant, options);
    this.wrap = wrap;
    this.frame = frame;
    this.pad = pad;
    this.opening = frame === true ? '<~' : '';
    this.column = this.opening.length;
  }

  /** What goes after the last group. */
  closing(): string {
    if (!this.frame) return '';
    return this.wrap > 0 && this.column + 2 > this.wrap ? '\n~>' : '~>';
  }

  /** No text for `length` bytes is longer than this, with its frame and line breaks. */
  longestText(length: number): number {
    const characters = Math.ceil(length / 4) * 5 + '<~\n~>'.length;
    return characters + (this.wrap > 0 ? Math.ceil(characters / this.wrap) : 0);
  }

  /**
   * Encodes up to `WINDOW` bytes: whole groups, unless they are the last. `keep` gets a view of the
   * characters, which is valid only until it returns.
   */
  write<Result>(bytes: Uint8Array, keep: (characters: Uint8Array) => Result): Result {
    return kernel.use(MEMORY, ({ base, bytes: memory, exports }) => {
      const { wrap } = this;
      const { id, alphabet, adobe } = this.variant;
      if (!exports.hasTable(id)) {
        for (let digit = 0; digit < 85; digit++) memory[base + digit] = alphabet.charCodeAt(digit);
        exports.buildTable(id, base);
      }
      memory.set(bytes, base);
      const spare = bytes.length % 4;
      const wholeEnd = base + bytes.length - spare;
      const start = base + CHARACTERS;
      let end = exports.encodeGroups(id, base, wholeEnd, start, adobe);
      if (spare > 0) {
        for (let i = spare; i < 4; i++) memory[wholeEnd + i] = 0;
        const groupEnd = exports.encodeGroups(id, wholeEnd, wholeEnd + 4, end, adobe && this.pad);
        end = this.pad ? groupEnd : end + spare + 1;
      }
      if (wrap === 0) return keep(memory.subarray(start, end));
      const linesEnd = exports.breakLines(start, end, base + LINES, wrap - this.column, wrap);
      this.column = ((this.column + end - start - 1) % wrap) + 1;
      return keep(memory.subarray(base + LINES, linesEnd));
    });
  }
}
