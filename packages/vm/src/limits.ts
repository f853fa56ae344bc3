/** The limits on a program's steps and output. */
import {
  CodecError,
  isPieces,
  readLimit,
  type CommandLimitOptions,
  type OutputLimitOptions,
} from '@dopql/internal';
import { locateCommand } from './source/commands.js';
import { enclosingLoops } from './source/enclosing.js';
import type { AnySource } from './source/source.js';

/** 256 MiB, for output that is held in memory. */
export const DEFAULT_MAX_OUTPUT_LENGTH = 268_435_456;

/** Bounds a run. `Infinity` lifts a limit. */
export interface RunOptions extends CommandLimitOptions, OutputLimitOptions {
  /**
   * The most commands to execute before failing with `STEP_LIMIT`, checked at each `q`. A huge
   * loop that mostly skips long loops may fail sooner.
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

/**
 * The {@link CodecError} with the code `STEP_LIMIT` or `OUTPUT_LIMIT`. It points to the `p` of the
 * innermost running loop, or to the `o` if no loop is running. Its message also names the loops
 * around that one. A source in pieces has no text to point into, so its error has no `offset`,
 * `line` or `column`.
 */
export interface RunLimitError extends CodecError {
  /** The command's index among the program's commands, counted from 0. */
  readonly position: number;
  /** Counted from 1. LF, CRLF and CR each end a line. */
  readonly line?: number;
  /** Counted from 1, in Unicode code points. A byte-order mark takes no column. */
  readonly column?: number;
}

/** The command that a limit's error points to. */
export interface Culprit {
  source: AnySource;
  position: number;
  /** Whether it is a `p`. Otherwise it is an `o`. */
  isLoop: boolean;
}

/** The error for a loop end that is reached after more than `limit` steps. */
export function tooManySteps(limit: number, culprit: Culprit): RunLimitError {
  const cause = `the program is still looping after the limit of ${limit} steps`;
  return limitError('maxSteps', cause, culprit);
}

/** The error for an `o` that is reached after `limit` bytes. */
export function tooMuchOutput(limit: number, culprit: Culprit): RunLimitError {
  const cause = `the output is longer than the limit of ${limit} bytes`;
  return limitError('maxOutputLength', cause, culprit);
}

/**
 * Skipping a long loop within a loop of megabytes waits for memory, which takes as long as 20 to
 * 100 steps. After an allowance of some seconds, a run may do so in one step of 32.
 */
export function allowedSlowSkips(steps: number, maxSteps: number): number {
  return Math.max(2 ** 25, maxSteps / 1024) + steps / 32;
}

/** The error for more than {@link allowedSlowSkips}. */
export function tooManySlowSkips(limit: number, culprit: Culprit): RunLimitError {
  const cause = `the program skips too many long loops for the limit of ${limit} steps`;
  return limitError('maxSteps', cause, culprit);
}

type Place = ReturnType<typeof locateCommand> | undefined;

function inWords(position: number, place: Place): string {
  if (!place) return `command ${position + 1} of the program`;
  return `line ${place.line}, column ${place.column}`;
}

function limitError(
  option: 'maxSteps' | 'maxOutputLength',
  cause: string,
  { source, position, isLoop }: Culprit,
): RunLimitError {
  const placeOf = (at: number): Place => (isPieces(source) ? undefined : locateCommand(source, at));
  const place = placeOf(position);
  let where = inWords(position, place);
  // The loop that never ends is often one around the running loop.
  const { depth, starts } = isLoop ? enclosingLoops(source, position) : { depth: 0, starts: [] };
  starts.forEach((start, nth) => {
    const isAfterGap = nth === starts.length - 1 && depth > starts.length;
    const which = isAfterGap ? `${depth - nth} more loops, the outermost` : 'the loop';
    where += `, inside ${which} at ${inWords(start, placeOf(start))}`;
  });
  const error = new CodecError(
    option === 'maxSteps' ? 'STEP_LIMIT' : 'OUTPUT_LIMIT',
    `${cause}, ${isLoop ? 'in the loop' : 'from the o'} at ${where}; raise ${option} to allow more`,
    { option },
  );
  return Object.assign(error, place, { position });
}
