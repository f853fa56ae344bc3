/** The limit on a program's size, which `vm` and `container` must agree on. */
import { CodecError } from './errors.js';
import { readLimit } from './limits.js';
import { checkCall } from './signal.js';

/** The most commands that a program may have unless `maxCommands` says otherwise: 2^28. */
export const DEFAULT_MAX_COMMANDS = 268_435_456;

/** Bounds the size of a program. */
export interface CommandLimitOptions {
  /** The most commands before failing with `COMMAND_LIMIT`. Default 2^28; `Infinity` for none. */
  maxCommands?: number;
}

/** The `maxCommands` in force. */
export function commandLimit(options: CommandLimitOptions): number {
  checkCall(options);
  return readLimit(options.maxCommands, 'maxCommands', DEFAULT_MAX_COMMANDS);
}

/** Throws `COMMAND_LIMIT` if `count` commands are more than `limit`. */
export function checkCommandCount(count: number, limit: number): void {
  if (count > limit) throw tooManyCommands(limit);
}

/** The error for a program of more than `limit` commands. */
export function tooManyCommands(limit: number): CodecError {
  return new CodecError(
    'COMMAND_LIMIT',
    `the program is longer than the limit of ${limit} commands; raise maxCommands to allow it`,
    { option: 'maxCommands' },
  );
}
