/** Runs an algorithm, and words what goes wrong in the page's terms. */
import type { Failure } from '../jobs/failure.js';
import type { Algorithm, Settings, Trace } from './algorithm.js';
import { MAX_LENGTH } from './notation/symbols.js';

/** The packages' messages speak to programmers, of options and offsets. */
const REWORDINGS: [RegExp, (match: string, part: string) => string][] = [
  [
    /^the output is longer than.*/,
    () => `this restores more than ${MAX_LENGTH} bytes, the most that steps are shown for`,
  ],
  [/; set pad .*/, () => '; change the text’s length, or choose another alphabet'],
  [/; (?:set|raise) .*/, () => ''],
  [/^terminator /, () => 'the end symbol '],
  [/has no terminator in/, () => 'does not reach the end symbol in'],
  [/\boffset (\d+)/g, (_, offset) => `position ${offset}`],
];

export function tryTrace(algorithm: Algorithm, text: string, settings: Settings): Trace | Failure {
  try {
    return algorithm.trace(text, settings);
  } catch (error) {
    const { name, message } = error as Error;
    if (name !== 'CodecError') return { message };
    return { message: REWORDINGS.reduce((words, [from, to]) => words.replace(from, to), message) };
  }
}
