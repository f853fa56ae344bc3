/** Turns a message into a program that prints it. See docs/generate.md. */
import {
  checkBytes,
  CodecError,
  checkCommandCount,
  commandLimit,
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
  /** The kind of program to write. Default: the first of {@link strategiesFor}. */
  strategy?: Strategy;
}

/** The strategies that may give the smallest `.dopqlz` of `message`, the default first. */
export function strategiesFor(message: string | Uint8Array): Strategy[] {
  return shortlist(toBytes(message));
}

/** Writes a program that prints `message`, of which a string means its UTF-8. */
export function generate(message: string | Uint8Array, options: GenerateOptions = {}): string {
  const bytes = toBytes(message);
  const limit = commandLimit(options);
  const { strategy = shortlist(bytes)[0] } = options;
  if (!STRATEGIES.includes(strategy)) {
    throw new CodecError('INVALID_ARGUMENT', `strategy must be one of ${STRATEGIES.join(', ')}`, {
      option: 'strategy',
    });
  }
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

function toBytes(message: string | Uint8Array): Uint8Array {
  if (typeof message === 'string') return new TextEncoder().encode(message);
  checkBytes(message, 'a message that is not a string');
  return message;
}
