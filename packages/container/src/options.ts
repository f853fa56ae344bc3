/** The options that reading and writing share. */
import { checkOptions, readLimit } from '@dopql/internal';
import { DEFAULT_MAX_COMMANDS } from '@dopql/vm';

/** Bounds the program, packed or unpacked. */
export interface CommandLimitOptions {
  /** The most commands a program may have before failing with `COMMAND_LIMIT`. Default 2^28. */
  maxCommands?: number;
}

export function commandLimit(options: CommandLimitOptions): number {
  checkOptions(options);
  return readLimit(options.maxCommands, 'maxCommands', DEFAULT_MAX_COMMANDS);
}
