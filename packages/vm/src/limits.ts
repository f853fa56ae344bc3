/** The limits on a program's steps and output. */
import {
  CodecError,
  readLimit,
  type CommandLimitOptions,
  type OutputLimitOptions,
} from '@dopql/internal';

/** 256 MiB, for output that is held in memory. */
export const DEFAULT_MAX_OUTPUT_LENGTH = 268_435_456;

/** Bounds a run. `Infinity` lifts a limit. */
export interface RunOptions extends CommandLimitOptions, OutputLimitOptions {
  /**
   * The most commands to execute before failing with `STEP_LIMIT`, checked at each `q`. A silent
   * endless loop, or a huge loop that mostly skips long loops, may fail sooner.
   * Default 2^30 + 100 for each command of the program; none for a `Machine`.
   */
  maxSteps?: number;
  /** The most bytes to print before failing with `OUTPUT_LIMIT`. Default 256 MiB; none if streamed. */
  maxOutputLength?: number;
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

/**
 * Skipping a long loop within a loop of megabytes waits for memory, which takes as long as 20 to
 * 100 steps. After an allowance of some seconds, a run may do so in one step of 32.
 */
export function checkSlowSkips(slowSkips: number, steps: number, maxSteps: number): void {
  if (slowSkips <= Math.max(2 ** 25, maxSteps / 1024) + steps / 32) return;
  throw new CodecError(
    'STEP_LIMIT',
    `the program skips too many long loops for the limit of ${maxSteps} steps; raise maxSteps to allow more`,
    { option: 'maxSteps' },
  );
}
