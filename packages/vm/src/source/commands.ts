/** Reads a source: drops the comments, counts the commands and checks that the loops match. */
import {
  allocateBytes,
  asStringOrBytes,
  checkCommandCount,
  commandLimit,
  readFlag,
  type BytesOrString,
  type CommandLimitOptions,
} from '@dopql/internal';
import { isCommand, LOOP_END, LOOP_START } from '../language.js';
import { unitAt, unmatchedLoop, type Source } from './source.js';
import { KERNEL_THRESHOLD, WindowReader } from './windows.js';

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
export function validate(input: BytesOrString, options: CommandLimitOptions = {}): number {
  const source = asStringOrBytes(input, 'the source');
  return readCommands(source, commandLimit(options));
}

/** Checks a source as `run` does, and returns its commands as ASCII, without the comments. */
export function commandsOf(
  input: BytesOrString,
  options: CommandsOptions = {},
): Uint8Array<ArrayBuffer> {
  const source = asStringOrBytes(input, 'the source');
  const limit = commandLimit(options);
  const padding = readFlag(options.nulTerminated, 'nulTerminated') ? 1 : 0;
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
  const reader = new WindowReader(source);
  while (!reader.done) {
    const position = reader.count;
    const commands = reader.read();
    into?.set(commands, position);
  }
  return { count: reader.count, loopsMatch: reader.depth === 0 && !reader.hasStrayEnd };
}
