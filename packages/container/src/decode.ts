/** `.dopqlz` to message. */
import {
  asStringOrBytes,
  partOf,
  phrasesOf,
  type BytesOrString,
  type CommandLimitOptions,
  type Pieces,
  type Report,
} from '@dopql/internal';
import { run } from '@dopql/vm';
import { meteredPieces, withProgress, type ProgressOptions } from './progress.js';
import { readMessage } from './read.js';

/** Options of {@link decode}. `Infinity` lifts a limit. */
export interface DecodeOptions extends CommandLimitOptions, ProgressOptions {
  /** The most commands to execute before failing with `STEP_LIMIT`. Default 2^30 + 100 a command. */
  maxSteps?: number;
  /** The most bytes to print before failing with `OUTPUT_LIMIT`. Default 256 MiB. */
  maxOutputLength?: number;
}

/** About the share of the time that passes before the program starts. */
const UNPACKING = 0.8;

/**
 * Unpacks a message, given as text or as a file's bytes, runs it, and returns what it prints.
 *
 * @example
 * ```js
 * import { decode, encode } from '@dopql/container';
 *
 * const mail = `Read this: ${encode('Hello')}`;
 * console.log(new TextDecoder().decode(decode(mail))); // => Hello
 * ```
 */
export function decode(text: BytesOrString, options: DecodeOptions = {}): Uint8Array<ArrayBuffer> {
  const input = asStringOrBytes(text);
  return withProgress(options, input.length, (report) => {
    try {
      return readAndRun(input, options, stopping(report));
    } catch (error) {
      throw error instanceof Stop ? error.reason : error;
    }
  });
}

function readAndRun(
  input: BytesOrString,
  options: DecodeOptions,
  report: Report,
): Uint8Array<ArrayBuffer> {
  let output = new Uint8Array(0);
  const use = (program: Pieces): void => {
    const { maxCommands, maxSteps, maxOutputLength } = options;
    // A loop can run for long without reading on, so the machine reports too.
    const onProgress = (): void => report(0);
    output = run(meteredPieces(program, partOf(report, UNPACKING, 1)), {
      maxCommands,
      maxSteps,
      maxOutputLength,
      onProgress,
    });
  };
  const { program } = readMessage(input, options, { use, report: partOf(report, 0, UNPACKING) });
  phrasesOf(program)?.release?.();
  return output;
}

/** Carries what `onProgress` throws past the reader, which takes a `CodecError` for a refusal. */
class Stop {
  constructor(readonly reason: unknown) {}
}

function stopping(report: Report): Report {
  return (fraction) => {
    try {
      report(fraction);
    } catch (reason) {
      throw new Stop(reason);
    }
  };
}
