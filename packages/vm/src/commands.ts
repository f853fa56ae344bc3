/** Reads a source: drops the comments, counts the commands and checks that the loops match. */
import { allocateBytes, wrongType } from '@dopql/internal';
import { kernel } from './generated/commands.js';
import { isCommand, LOOP_END, LOOP_START } from './language.js';
import { checkCommandCount, commandLimit, type CommandLimitOptions } from './limits.js';
import { checkSource, unitAt, unmatchedLoop, type Source } from './source.js';

/** Shorter sources are read in less time than the kernel takes to load. */
const KERNEL_THRESHOLD = 4096;
/** Source units a window. It stays in the cache from the copy in to the copy out. */
const WINDOW = 32_768;
const MAX_UTF8_PER_UNIT = 3;

/** Options of {@link commandsOf}. */
export interface CommandsOptions extends CommandLimitOptions {
  /** Adds one zero byte after the commands. It does not count towards `maxCommands`. */
  nulTerminated?: boolean;
}

/** What a pass over a source found. */
interface Survey {
  count: number;
  loopsMatch: boolean;
}

/** Checks a source as `run` does, without running or copying it. Returns the number of commands. */
export function validate(source: Source, options: CommandLimitOptions = {}): number {
  checkSource(source);
  return readCommands(source, commandLimit(options));
}

/** Checks a source as `run` does, and returns its commands as ASCII, without the comments. */
export function commandsOf(source: Source, options: CommandsOptions = {}): Uint8Array<ArrayBuffer> {
  checkSource(source);
  const limit = commandLimit(options);
  const { nulTerminated = false } = options;
  if (typeof nulTerminated !== 'boolean')
    throw wrongType('nulTerminated', 'a boolean', nulTerminated);
  return paddedCommands(source, limit, nulTerminated ? 1 : 0);
}

/** The commands of `source`, followed by `padding` zero bytes. */
export function paddedCommands(
  source: Source,
  limit: number,
  padding: number,
): Uint8Array<ArrayBuffer> {
  // A source that might pass the limit is counted before any memory is taken for it.
  const capacity = source.length <= limit ? source.length : readCommands(source, limit);
  const commands = allocateBytes(capacity + padding);
  const count = readCommands(source, limit, commands);
  return count === capacity ? commands : commands.slice(0, count + padding);
}

function readCommands(source: Source, limit: number, into?: Uint8Array): number {
  const read = source.length < KERNEL_THRESHOLD ? readUnits : readWindows;
  const { count, loopsMatch } = read(source, into);
  checkCommandCount(count, limit);
  if (!loopsMatch) throw unmatchedLoop(source);
  return count;
}

function readUnits(source: Source, into?: Uint8Array): Survey {
  let count = 0;
  let depth = 0;
  let strayEnd = false;
  for (let offset = 0; offset < source.length; offset++) {
    const unit = unitAt(source, offset);
    if (!isCommand(unit)) continue;
    if (into) into[count] = unit;
    count++;
    if (unit === LOOP_START) depth++;
    else if (unit === LOOP_END && --depth < 0) strayEnd = true;
  }
  return { count, loopsMatch: depth === 0 && !strayEnd };
}

function readWindows(source: Source, into?: Uint8Array): Survey {
  return kernel.use(WINDOW * MAX_UTF8_PER_UNIT, ({ bytes, base, exports }) => {
    const window = bytes.subarray(base, base + WINDOW * MAX_UTF8_PER_UNIT);
    const encoder = new TextEncoder();
    const fillWindow = (start: number): number => {
      // A surrogate pair that is cut in two becomes two U+FFFD: a comment either way.
      if (typeof source === 'string')
        return encoder.encodeInto(source.slice(start, start + WINDOW), window).written;
      const piece = source.subarray(start, start + WINDOW);
      window.set(piece);
      return piece.length;
    };

    let count = 0;
    let depth = 0;
    let strayEnd = false;
    for (let start = 0; start < source.length; start += WINDOW) {
      const kept = exports.keepCommands(base, fillWindow(start));
      into?.set(window.subarray(0, kept), count);
      count += kept;
      // A window can close only so many loops, which keeps the kernel's depth within 32 bits.
      const closable = Math.min(depth, WINDOW);
      const left = exports.depthAfter(base, kept, closable);
      if (left < 0) strayEnd = true;
      else depth += left - closable;
    }
    return { count, loopsMatch: depth === 0 && !strayEnd };
  });
}
