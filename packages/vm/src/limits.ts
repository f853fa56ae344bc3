/** The limits on a program's size, steps and output. See docs/language.md. */
import { checkOptions, CodecError, readLimit, type OutputLimitOptions } from '@dopql/internal';

/** The most commands that a program may have unless `maxCommands` says otherwise: 2^28. */
export const DEFAULT_MAX_COMMANDS = 268_435_456;

/** 256 MiB, for output that is held in memory. */
export const DEFAULT_MAX_OUTPUT_LENGTH = 268_435_456;

/** Bounds the size of a program. */
export interface CommandLimitOptions {
  /** The most commands before failing with `COMMAND_LIMIT`. Default 2^28; `Infinity` for none. */
  maxCommands?: number;
}

/** Bounds a run. `Infinity` lifts a limit. */
export interface RunOptions extends CommandLimitOptions, OutputLimitOptions {
  /**
   * The most commands to execute before failing with `STEP_LIMIT`, checked at each `q`.
   * Default 2^30 + 100 for each command of the program; none for a `Machine`.
   */
  maxSteps?: number;
  /** The most bytes to print before failing with `OUTPUT_LIMIT`. Default 256 MiB; none if streamed. */
  maxOutputLength?: number;
}

/** The `maxCommands` in force. */
export function commandLimit(options: CommandLimitOptions): number {
  checkOptions(options);
  return readLimit(options.maxCommands, 'maxCommands', DEFAULT_MAX_COMMANDS);
}

/** Throws `COMMAND_LIMIT` if `count` commands are more than `limit`. */
export function checkCommandCount(count: number, limit: number): void {
  if (count <= limit) return;
  throw new CodecError(
    'COMMAND_LIMIT',
    `the program is longer than the limit of ${limit} commands; raise maxCommands to allow it`,
    { option: 'maxCommands' },
  );
}

/** The `maxSteps` in force for a program of `commandCount` commands. */
export function stepLimit(options: RunOptions, commandCount: number): number {
  return readLimit(options.maxSteps, 'maxSteps', 2 ** 30 + 100 * commandCount);
}

/** The error for a loop end that is reached after more than `limit` steps. */
export function tooManySteps(limit: number): CodecError {
  return new CodecError(
    'STEP_LIMIT',
    `the program is still looping after the limit of ${limit} steps; raise maxSteps to allow more`,
    { option: 'maxSteps' },
  );
}
