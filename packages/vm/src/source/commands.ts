/** Reads a source: drops the comments, counts the commands and checks that the loops match. */
import {
  allocateBytes,
  checkCommandCount,
  commandLimit,
  isPieces,
  readFlag,
  type BytesOrString,
  type CommandLimitOptions,
  type Pieces,
} from '@dopql/internal';
import { isCommand, LOOP_END, LOOP_START } from '../language.js';
import {
  asSource,
  locate,
  unitAt,
  UnmatchedLoopError,
  type AnySource,
  type Source,
} from './source.js';
import { KERNEL_THRESHOLD, partsOf, WINDOW_LENGTH, WindowReader } from './windows.js';

/** Options of {@link commandsOf}. */
export interface CommandsOptions extends CommandLimitOptions {
  /** Adds one zero byte after the commands. It does not count towards `maxCommands`. */
  nulTerminated?: boolean;
}

/** What a pass over a source found. */
interface Survey {
  count: number;
  /** How many loops are open at the end, or -1 after a `q` with none open. */
  depth: number;
}

/** Checks a source as `run` does, without running or copying it. Returns the number of commands. */
export function validate(input: BytesOrString | Pieces, options: CommandLimitOptions = {}): number {
  const source = asSource(input);
  return readCommands(source, commandLimit(options));
}

/** Checks a source as `run` does, and returns its commands as ASCII, without the comments. */
export function commandsOf(
  input: BytesOrString | Pieces,
  options: CommandsOptions = {},
): Uint8Array<ArrayBuffer> {
  const source = asSource(input);
  const limit = commandLimit(options);
  const padding = readFlag(options.nulTerminated, 'nulTerminated') ? 1 : 0;
  // A source that might pass the limit is counted before any memory is taken for it.
  const capacity = source.length <= limit ? source.length : readCommands(source, limit);
  const commands = allocateBytes(capacity + padding);
  const count = readCommands(source, limit, commands);
  return count === capacity ? commands : commands.slice(0, count + padding);
}

/** Where the command at `position` stands in its source. It needs no table of offsets. */
export function locateCommand(
  source: Source,
  position: number,
): { offset: number; line: number; column: number } {
  let offset = 0;
  let passed = 0;
  if (source.length > WINDOW_LENGTH) {
    for (const commands of new WindowReader(source).windows()) {
      if (passed + commands.length > position) break;
      passed += commands.length;
      offset += WINDOW_LENGTH;
    }
  }
  for (; offset < source.length; offset++) {
    if (isCommand(unitAt(source, offset)) && passed++ === position) break;
  }
  return { offset, ...locate(source, offset) };
}

function readCommands(source: AnySource, limit: number, into?: Uint8Array): number {
  if (isPieces(source)) checkCommandCount(source.length, limit);
  const isShort = !isPieces(source) && source.length < KERNEL_THRESHOLD;
  const { count, depth } = isShort ? readUnits(source, into) : readWindows(source, into);
  checkCommandCount(count, limit);
  if (depth !== 0) throw unmatchedLoop(source, depth);
  return count;
}

/** The error at the first stray `q`, or else at the last `p` that leaves `lastDepth` loops open. */
function unmatchedLoop(source: AnySource, lastDepth: number): UnmatchedLoopError {
  let found = 0;
  let skipped = 0;
  let depth = 0;
  search: for (const part of partsOf(source)) {
    for (let offset = 0; offset < part.length; offset++) {
      const unit = unitAt(part, offset);
      if (unit !== LOOP_START && unit !== LOOP_END) continue;
      depth += unit === LOOP_START ? 1 : -1;
      if (depth < 0 || (depth === lastDepth && unit === LOOP_START)) found = skipped + offset;
      if (depth < 0) break search;
    }
    skipped += part.length;
  }
  if (!isPieces(source)) return new UnmatchedLoopError(source, found);
  return new UnmatchedLoopError(depth < 0 ? 'q' : 'p', 0, found);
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
  return { count, depth: strayEnd ? -1 : depth };
}

function readWindows(source: AnySource, into?: Uint8Array): Survey {
  const reader = new WindowReader(source);
  for (const commands of reader.windows()) into?.set(commands, reader.count - commands.length);
  return { count: reader.count, depth: reader.hasStrayEnd ? -1 : reader.depth };
}
