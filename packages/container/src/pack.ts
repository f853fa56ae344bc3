/** Program to `.dopqlz`: the six steps that docs/format.md lists. */
import * as bwt from '@dopql/bwt';
import { commandLimit, type BytesOrString, type CommandLimitOptions } from '@dopql/internal';
import * as mtf from '@dopql/mtf';
import { zeroRuns } from '@dopql/rle';
import { commandsOf } from '@dopql/vm';
import { toSource } from './envelope/encoding.js';
import { ALPHABET } from './format.js';
import { huffmanCode, toMessage, wrapper } from './write.js';

/** Options of {@link pack}. */
export interface PackOptions extends CommandLimitOptions {
  /** Another suffix sorter for the BWT, such as that of `@dopql/dc3`. The text is the same. */
  suffixArray?: (text: Uint8Array) => Int32Array;
  /** Breaks the text into lines of this many characters. Default 0: one line. */
  wrap?: number;
}

/**
 * Compresses a program, given as text or as a file's bytes. Comments are dropped.
 *
 * @example
 * ```js
 * import { decode, pack } from '@dopql/container';
 *
 * console.log(decode(pack('iii o')).join()); // => 3
 * ```
 */
export function pack(program: BytesOrString, options: PackOptions = {}): string {
  const maxCommands = commandLimit(options);
  const { suffixArray } = options;
  const wrapped = wrapper(options);

  const commands = commandsOf(toSource(program), { maxCommands, nulTerminated: true });
  // Both transforms work in place, which keeps the peak under 8 bytes a command.
  const { data, index } = bwt.encode(commands, { suffixArray, into: commands });
  const ranks = mtf.encode(data, { alphabet: ALPHABET, into: data });
  const symbols = zeroRuns.encode(ranks);
  const coded = huffmanCode(symbols);
  return wrapped(toMessage(coded, index));
}
