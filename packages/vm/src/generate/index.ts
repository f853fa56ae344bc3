/** Turns a message into a program that prints it. */
import {
  bytesToEncode,
  checkCommandCount,
  CodecError,
  commandLimit,
  type BytesOrString,
  type CommandLimitOptions,
} from '@dopql/internal';
import { takeCensus } from './census.js';
import { spell, wordProgram, type WordProgram } from './codebook.js';
import { countCodebook, spellDifferences } from './counting.js';
import { shortlist, STRATEGIES, type Strategy } from './strategies.js';
import { tableCodebook } from './table.js';
import { withTags } from './tags.js';

export type { Strategy, WordProgram };

/** Options of {@link generate}. */
export interface GenerateOptions extends CommandLimitOptions {
  /** The kind of program to write. Default: the first of {@link strategiesFor} that fits, else `table`. */
  strategy?: Strategy;
}

/** The strategies that may give the smallest `.dopqlz` of `message`, the default first. */
export function strategiesFor(message: BytesOrString): Strategy[] {
  return shortlist(bytesToEncode(message, 'the message'));
}

/**
 * Writes a program that prints `message`. A string is encoded as UTF-8.
 *
 * @example
 * ```js
 * import { generate, run } from '@dopql/vm';
 *
 * console.log(new TextDecoder().decode(run(generate('Hello')))); // => Hello
 * ```
 */
export function generate(message: BytesOrString, options: GenerateOptions = {}): string {
  const bytes = bytesToEncode(message, 'the message');
  const limit = commandLimit(options);
  const { strategy } = options;
  if (strategy === undefined) return firstThatFits(bytes, limit);
  checkStrategy(strategy, STRATEGIES);
  return writeProgram(bytes, strategy, limit);
}

/** The program of {@link generate} in compact form, without building the whole string. */
export function generateWords(
  message: BytesOrString,
  strategy: Exclude<Strategy, 'difference'>,
  options: CommandLimitOptions = {},
): WordProgram {
  const bytes = bytesToEncode(message, 'the message');
  checkStrategy(
    strategy,
    STRATEGIES.filter((name) => name !== 'difference'),
  );
  return chooseWords(bytes, strategy, commandLimit(options));
}

function checkStrategy(strategy: Strategy, allowed: readonly Strategy[]): void {
  if (allowed.includes(strategy)) return;
  throw new CodecError('INVALID_ARGUMENT', `strategy must be one of ${allowed.join(', ')}`, {
    option: 'strategy',
  });
}

function firstThatFits(bytes: Uint8Array, limit: number): string {
  for (const strategy of shortlist(bytes)) {
    try {
      return writeProgram(bytes, strategy, limit);
    } catch (error) {
      if ((error as CodecError).code !== 'COMMAND_LIMIT') throw error;
    }
  }
  return writeProgram(bytes, 'table', limit);
}

function writeProgram(bytes: Uint8Array, strategy: Strategy, limit: number): string {
  if (strategy === 'difference') return spellDifferences(bytes, limit);
  return spell(chooseWords(bytes, strategy, limit));
}

function chooseWords(bytes: Uint8Array, strategy: Strategy, limit: number): WordProgram {
  // Every byte takes an `o`, so a hopeless message is refused before it is even read.
  checkCommandCount(bytes.length, limit);
  const census = takeCensus(bytes);
  const tagged = strategy === 'tagged-count' || strategy === 'tagged-table';
  const book =
    strategy === 'count' || strategy === 'tagged-count'
      ? countCodebook(bytes, census)
      : tableCodebook(bytes, census, tagged ? 'shortest' : 'scan');
  return wordProgram(bytes, census, tagged ? withTags(bytes, census, book) : book, limit);
}
