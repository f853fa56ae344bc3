/** Message to `.dopqlz`. */
import { checkOptions, CodecError } from '@dopql/internal';
import { generate, strategiesFor, type Strategy } from '@dopql/vm';
import { pack, type PackOptions } from './pack.js';

/** Options of {@link encode}. */
export interface EncodeOptions extends PackOptions {
  /** How to turn the message into a program. By default, the best of those worth trying. */
  strategy?: Strategy;
}

/** Writes a program that prints `message`, and packs it. A string means its UTF-8. */
export function encode(message: string | Uint8Array, options: EncodeOptions = {}): string {
  checkOptions(options);
  const { strategy: chosen, maxCommands } = options;
  let smallest: string | undefined;
  let overLimit: unknown;
  for (const strategy of chosen === undefined ? strategiesFor(message) : [chosen]) {
    try {
      const text = pack(generate(message, { strategy, maxCommands }), options);
      if (smallest === undefined || text.length < smallest.length) smallest = text;
    } catch (error) {
      // Another strategy may need fewer commands.
      if (!(error instanceof CodecError) || error.code !== 'COMMAND_LIMIT') throw error;
      overLimit = error;
    }
  }
  if (smallest === undefined) throw overLimit;
  return smallest;
}
