/** `.dopqlz` to message. */
import {
  asStringOrBytes,
  concatBytes,
  partOf,
  phrasesOf,
  type Bytes,
  type BytesOrString,
  type CommandLimitOptions,
  type Pieces,
  type Report,
} from '@dopql/internal';
import { run, runChunks, type RunOptions } from '@dopql/vm';
import { meteredPieces, withProgress, type ProgressOptions } from './progress.js';
import { readInStages } from './read.js';
import { atOnce, type InStages } from './stages.js';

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
  return atOnce(decodeBy(readAndRun, asStringOrBytes(text), options));
}

/** `decode` with pauses, also while the program runs. It is slower, since it checks the loops beforehand. */
export function decodeInStages(
  input: string | Uint8Array,
  options: DecodeOptions,
): InStages<Bytes> {
  return decodeBy(readThenRun, input, options);
}

function* decodeBy(
  method: typeof readAndRun,
  input: string | Uint8Array,
  options: DecodeOptions,
): InStages<Bytes> {
  try {
    return yield* withProgress(options, input.length, (report) =>
      method(input, options, stopping(report)),
    );
  } catch (error) {
    throw error instanceof Stop ? error.reason : error;
  }
}

function* readAndRun(
  input: BytesOrString,
  options: DecodeOptions,
  report: Report,
): InStages<Bytes> {
  let output = new Uint8Array(0);
  const use = (program: Pieces): void => {
    // A loop can run for long without reading on, so the machine reports too.
    const onProgress = (): void => report(0);
    const source = meteredPieces(program, partOf(report, UNPACKING, 1));
    output = run(source, Object.assign(limitsOf(options), { onProgress }));
  };
  const { program } = yield* readInStages(input, options, {
    use,
    report: partOf(report, 0, UNPACKING),
  });
  phrasesOf(program)?.release?.();
  return output;
}

function* readThenRun(
  input: BytesOrString,
  options: DecodeOptions,
  report: Report,
): InStages<Bytes> {
  const { program } = yield* readInStages(input, options, { report: partOf(report, 0, UNPACKING) });
  yield;
  const source = meteredPieces(program, partOf(report, UNPACKING, 1));
  const chunks: Uint8Array[] = [];
  for (const chunk of runChunks(source, limitsOf(options))) {
    if (chunk.length > 0) chunks.push(chunk);
    report(0);
    yield;
  }
  return concatBytes(chunks);
}

function limitsOf({ maxCommands, maxSteps, maxOutputLength = 2 ** 28 }: DecodeOptions): RunOptions {
  return { maxCommands, maxSteps, maxOutputLength };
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
