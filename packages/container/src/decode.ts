/** `.dopqlz` to message. */
import type { BytesOrString, CommandLimitOptions } from '@dopql/internal';
import { run } from '@dopql/vm';
import { readMessage } from './read.js';

/** Options of {@link decode}. `Infinity` lifts a limit. */
export interface DecodeOptions extends CommandLimitOptions {
  /** The most commands to execute before failing with `STEP_LIMIT`. Default 2^30 + 100 a command. */
  maxSteps?: number;
  /** The most bytes to print before failing with `OUTPUT_LIMIT`. Default 256 MiB. */
  maxOutputLength?: number;
}

/** Unpacks a message, given as text or as a file's bytes, runs it, and returns what it prints. */
export function decode(text: BytesOrString, options: DecodeOptions = {}): Uint8Array<ArrayBuffer> {
  return run(readMessage(text, options).commands, options);
}
