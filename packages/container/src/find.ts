/** Cuts a text at the start of each message, and gives each part to the reader. */
import {
  CodecError,
  commandLimit,
  type BytesOrString,
  type CommandLimitOptions,
} from '@dopql/internal';
import { isFaultOfData, placingErrors } from './damage.js';
import { toText } from './envelope/encoding.js';
import { LONGEST_ESCAPE } from './envelope/html.js';
import { findMessage } from './envelope/magic.js';
import { REACH } from './envelope/view.js';
import { MAGIC } from './format.js';
import { readMessage } from './read.js';

/** One message that {@link findAll} has found. */
export interface Found {
  /**
   * The bare `.dopqlz`, without line breaks, quoting or escapes. With an `error`, it is the message
   * among its surroundings, so `decode` refuses it too, and `diagnose` can explain it.
   */
  text: string;
  /** The index of the magic in the string. Bytes are first decoded, as by `TextDecoder`. */
  start: number;
  /** The index after the last digit. With an `error`, that of the next message or the text's end. */
  end: number;
  /** Why the message cannot be read: it is damaged, ambiguous or over the limit. */
  error?: CodecError;
}

/**
 * Finds every message in a text, in order, and checks each as `unpack` does. A message that cannot
 * be read is listed too, with its `error`.
 *
 * @example
 * ```js
 * import { decode, encode, findAll } from '@dopql/container';
 *
 * const chat = `Ana: ${encode('Lunch?')}\nBen: ${encode('Yes')}`;
 * const messages = findAll(chat).map(({ text }) => new TextDecoder().decode(decode(text)));
 * console.log(messages.join(' ')); // => Lunch? Yes
 * ```
 */
export function findAll(text: BytesOrString, options: CommandLimitOptions = {}): Found[] {
  const maxCommands = commandLimit(options);
  const whole = toText(text);
  const starts = startsIn(whole);
  const place = placingErrors(whole);
  // A few digits can stand for 2^28 commands. To keep the time linear, each message gets an
  // allowance by its length, and those that need more share this.
  let shared = 2 * maxCommands;

  return starts.map((start, number) => {
    const next = starts[number + 1] ?? whole.length;
    // The reader needs the text before the magic, for its quoting, but must find no message there.
    const from = Math.max(start - REACH * LONGEST_ESCAPE, 0);
    let before = '';
    for (let at = start, earlier = number - 1; at > from; earlier--) {
      const cut = Math.max(starts[earlier] ?? -1, from - 1);
      before = (cut >= from ? '_' : '') + whole.slice(cut + 1, at) + before;
      at = cut;
    }
    const part = before.replaceAll(MAGIC, MAGIC.toLowerCase()) + whole.slice(start, next);

    for (let limit = 2 ** 17 + 1024 * (next - start); ; shared -= limit *= 4) {
      try {
        const { bare, end } = readMessage(part, { maxCommands: Math.min(limit, maxCommands) });
        return { text: bare(), start, end: from + end };
      } catch (error) {
        if (!isFaultOfData(error)) throw error;
        const mayFit = error.code === 'COMMAND_LIMIT' && limit < maxCommands;
        if (mayFit && shared > 0) continue;
        const cause = mayFit
          ? 'the programs in the text are too long together; raise maxCommands to allow them'
          : error.message.replace(/ \(line \d+, column \d+\)$/, '');
        const offset = Math.max(from + (error.offset ?? 0), start);
        const moved = new CodecError(error.code, cause, { offset, option: error.option });
        return { text: part, start, end: next, error: place(moved) };
      }
    }
  });
}

function startsIn(text: string): number[] {
  // A magic before a damaged or foreign header. A sentence that names the magic has no word this long.
  const damaged = new RegExp(`${MAGIC}(?=0|(?:[\\r\\n]{0,2}[!-~]){20})`, 'g');
  const starts = new Set(Array.from(text.matchAll(damaged), ({ index }) => index));
  for (const isQuoted of [true, false]) {
    const wrapping = { isHtml: true, isQuoted };
    for (let at = -1; (at = findMessage(text, wrapping, at + 1)) >= 0;) starts.add(at);
  }
  return [...starts].sort((a, b) => a - b);
}
