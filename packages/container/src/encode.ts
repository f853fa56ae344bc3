/** Message to `.dopqlz`. */
import * as bwt from '@dopql/bwt';
import {
  bytesToEncode,
  checkOptions,
  CodecError,
  concatBytes,
  partOf,
  type BytesOrString,
  type Report,
} from '@dopql/internal';
import * as mtf from '@dopql/mtf';
import { rankRuns } from '@dopql/rle';
import { generate, generateWords, strategiesFor, type Strategy, type WordProgram } from '@dopql/vm';
import { favourite, isClearWinner } from './clear-winner.js';
import { ALPHABET } from './format.js';
import { pack, type PackOptions } from './pack.js';
import { withProgress, type ProgressOptions } from './progress.js';
import { atOnce, type InStages } from './stages.js';
import { huffmanCode, toMessage, wrapper } from './write.js';

/** Options of {@link encode}. */
export interface EncodeOptions extends PackOptions, ProgressOptions {
  /** How to turn the message into a program. By default, it is chosen for the smallest output. */
  strategy?: Strategy;
}

/** Below this, the words' tails are more to sort than the program. */
const SHORT_MESSAGE = 32;
/** From this length on, a sample costs less than it saves. */
const SAMPLED_MESSAGE = 2 ** 19;
const SLICES = 32;
const SLICE_LENGTH = 4096;

/**
 * Writes a program that prints `message`, and packs it. A string is encoded as UTF-8.
 *
 * @example
 * ```js
 * import { encode } from '@dopql/container';
 *
 * console.log(encode('Hello world!').slice(0, 8)); // => DIROPQLZ
 * ```
 */
export function encode(message: BytesOrString, options: EncodeOptions = {}): string {
  return atOnce(encodeInStages(message, options));
}

/** `encode`, with a pause after each stage. */
export function* encodeInStages(message: BytesOrString, options: EncodeOptions): InStages<string> {
  checkOptions(options);
  const bytes = bytesToEncode(message, 'the message');
  const wrapped = wrapper(options);
  return yield* withProgress(options, bytes.length, (report) =>
    finished(smallest(bytes, options, report), wrapped),
  );
}

/** A generator function that is made anew for each call would be slow to start. */
function* finished(work: InStages<string>, finish: (text: string) => string): InStages<string> {
  return finish(yield* work);
}

function* smallest(message: Uint8Array, options: EncodeOptions, report: Report): InStages<string> {
  if (options.strategy !== undefined)
    return yield* encodeBy(options.strategy, message, options, report);
  const strategies = contenders(message, options);
  const first = favourite(message, strategies);
  const texts = new Map<Strategy, string>();
  for (const [turn, strategy] of [...new Set([first, ...strategies])].entries()) {
    yield;
    const share = partOf(report, turn / strategies.length, (turn + 1) / strategies.length);
    try {
      const text = yield* encodeBy(strategy, message, options, share);
      if (strategy === first && isClearWinner(message, strategies, text.length)) return text;
      texts.set(strategy, text);
    } catch (error) {
      // Another strategy may need fewer commands.
      if (!(error instanceof CodecError) || error.code !== 'COMMAND_LIMIT') throw error;
    }
  }
  // Of texts of one length, the earliest strategy's wins.
  const [best] = strategies
    .flatMap((name) => texts.get(name) ?? [])
    .sort((a, b) => a.length - b.length);
  // A plain table takes the fewest commands for a long message.
  return best ?? (yield* encodeBy('table', message, options, report));
}

/**
 * Each strategy costs a sort, so on a long message `table` must first win on a sample. A sample
 * flatters it, since it has fewer words to pay for: where it loses there, it loses on the whole.
 */
function contenders(message: Uint8Array, { suffixArray }: EncodeOptions): Strategy[] {
  const strategies = strategiesFor(message);
  if (message.length < SAMPLED_MESSAGE || strategies.length === 1) return strategies;
  const sample = concatBytes(
    Array.from({ length: SLICES }, (_, slice) => {
      const start = Math.floor((message.length * slice) / SLICES);
      return message.subarray(start, start + SLICE_LENGTH);
    }),
  );
  const size = (strategy: Strategy): number => encode(sample, { strategy, suffixArray }).length;
  return size('table') < size('tagged-table') ? strategies : ['tagged-table'];
}

function* encodeBy(
  strategy: Strategy,
  message: Uint8Array,
  { maxCommands, suffixArray }: EncodeOptions,
  report: Report,
): InStages<string> {
  if (message.length < SHORT_MESSAGE || !hasWords(strategy) || suffixArray !== undefined) {
    return pack(generate(message, { strategy, maxCommands }), { maxCommands, suffixArray });
  }
  const program = generateWords(message, strategy, { maxCommands });
  yield;
  return yield* packWords(program, report);
}

/** An unknown strategy has none, which leaves it to `generate` to refuse. */
function hasWords(strategy: Strategy): strategy is Exclude<Strategy, 'difference'> {
  return ['count', 'table', 'tagged-count', 'tagged-table'].includes(strategy);
}

/** The steps of `pack`, to the same text, on runs in place of commands. */
function* packWords(program: WordProgram, report: Report): InStages<string> {
  const { runs, index } = bwt.encodeWords(program, {
    onProgress: ({ fraction }) => report(fraction),
  });
  yield;
  const ranks = mtf.encodeRuns(runs, { alphabet: ALPHABET });
  const symbols = rankRuns.encode(ranks);
  yield;
  const coded = huffmanCode(symbols);
  return toMessage(coded, index);
}
