/** Message to `.dopqlz`. */
import { checkOptions, CodecError, type BytesOrString } from '@dopql/internal';
import { generate, strategiesFor, type Strategy } from '@dopql/vm';
import { pack, type PackOptions } from './pack.js';

/** Options of {@link encode}. */
export interface EncodeOptions extends PackOptions {
  /** How to turn the message into a program. By default, the best of those worth trying. */
  strategy?: Strategy;
}

/** Writes a program that prints `message`, and packs it. A string means its UTF-8. */
export function encode(message: BytesOrString, options: EncodeOptions = {}): string {
  checkOptions(options);
  const { strategy: chosen, maxCommands } = options;
  const encodeBy = (strategy: Strategy): string =>
    pack(generate(message, { strategy, maxCommands }), options);
  if (chosen !== undefined) return encodeBy(chosen);

  let smallest: string | undefined;
  for (const strategy of strategiesFor(message)) {
    try {
      const text = encodeBy(strategy);
      if (smallest === undefined || text.length < smallest.length) smallest = text;
    } catch (error) {
      // Another strategy may need fewer commands.
      if (!(error instanceof CodecError) || error.code !== 'COMMAND_LIMIT') throw error;
    }
  }
  // A plain table takes the fewest commands for a long message.
  return smallest ?? encodeBy('table');
}
