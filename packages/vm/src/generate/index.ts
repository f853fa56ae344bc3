/** Turns a message into a program that prints it. See docs/generate.md. */
import { checkBytes, checkOptions, CodecError } from '@dopql/internal';
import { checkCommandCount, commandLimit } from '../limits.js';

/** A way to print a message. */
export type Strategy = 'count' | 'table';

/** Options of {@link generate}. */
export interface GenerateOptions {
  /** How the program prints the message. Default: the first of {@link strategiesFor}. */
  strategy?: Strategy;
  /** The most commands to write before failing with `COMMAND_LIMIT`. Default 2^28. */
  maxCommands?: number;
}

function toBytes(message: string | Uint8Array): Uint8Array {
  if (typeof message === 'string') return new TextEncoder().encode(message);
  checkBytes(message, 'the message');
  return message;
}

/** The strategies worth trying for `message`, the default first. */
export function strategiesFor(message: string | Uint8Array): Strategy[] {
  const { length } = toBytes(message);
  return length <= 256 ? ['count'] : length <= 4096 ? ['table', 'count'] : ['table'];
}

/** Writes a program that prints `message`. A string stands for its UTF-8. */
export function generate(message: string | Uint8Array, options: GenerateOptions = {}): string {
  const bytes = toBytes(message);
  checkOptions(options);
  const limit = commandLimit(options);
  const { strategy = strategiesFor(bytes)[0] } = options;
  if (strategy !== 'count' && strategy !== 'table') {
    throw new CodecError('INVALID_ARGUMENT', 'strategy must be count or table', {
      option: 'strategy',
    });
  }
  const counts = new Float64Array(256);
  for (let i = 0; i < bytes.length; i++) counts[bytes[i]]++;
  const used = [...counts.keys()].filter((byte) => counts[byte] > 0);
  const words = new Array<string>(256).fill('o');
  let setup = '';
  if (strategy === 'count') {
    for (const byte of used)
      words[byte] = 'i'.repeat(byte) + (bytes.length > 10_000 ? 'opdq' : 'or');
  } else {
    const sides = ['', ''];
    const entries = used.filter((byte) => byte > 0).sort((a, b) => counts[b] - counts[a]);
    entries.forEach((byte, rank) => {
      const [out, back] = rank % 2 ? 'lr' : 'rl';
      sides[rank % 2] += out + 'i'.repeat(byte);
      words[byte] = `${out.repeat((rank >> 1) + 1)}op${back}q`;
    });
    setup = `${sides[0]}plq${sides[1]}prq`;
  }
  checkCommandCount(
    used.reduce((sum, byte) => sum + counts[byte] * words[byte].length, setup.length),
    limit,
  );
  return setup + Array.from(bytes, (byte) => words[byte]).join('');
}
