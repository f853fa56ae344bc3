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
import { spell } from './codebook.js';
import { countCodebook, spellDifferences } from './counting.js';
import { shortlist, STRATEGIES, type Strategy } from './strategies.js';
import { tableCodebook } from './table.js';
import { withTags } from './tags.js';

export type { Strategy };

/** Options of {@link generate}. */
export interface GenerateOptions extends CommandLimitOptions {
  /** The kind of program to write. Default: the first of {@link strategiesFor} that fits, else `table`. */
  strategy?: Strategy;
}

/** The strategies that may give the smallest `.dopqlz` of `message`, the default first. */
export function strategiesFor(message: BytesOrString): Strategy[] {
  return shortlist(bytesToEncode(message, 'the message'));
}

/** Writes a program that prints `message`, of which a string means its UTF-8. */
export function generate(message: BytesOrString, options: GenerateOptions = {}): string {
  const bytes = bytesToEncode(message, 'the message');
  const limit = commandLimit(options);
  const { strategy } = options;
  if (strategy === undefined) return firstThatFits(bytes, limit);
  if (STRATEGIES.includes(strategy)) return writeProgram(bytes, strategy, limit);
  throw new CodecError('INVALID_ARGUMENT', `strategy must be one of ${STRATEGIES.join(', ')}`, {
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
  // Every byte takes an `o`, so a hopeless message is refused before it is even read.
  checkCommandCount(bytes.length, limit);
  if (strategy === 'difference') return spellDifferences(bytes, limit);
  const census = takeCensus(bytes);
  const tagged = strategy === 'tagged-count' || strategy === 'tagged-table';
  const book =
    strategy === 'count' || strategy === 'tagged-count'
      ? countCodebook(bytes, census)
      : tableCodebook(bytes, census, tagged ? 'shortest' : 'scan');
  return spell(bytes, census, tagged ? withTags(bytes, census, book) : book, limit);
}
