/** What `encode` and `pack` share. */
import type { PackOptions } from '@dopql/container';
import type { OutputOptions } from './io/output.js';

export interface PackingFlags extends OutputOptions {
  wrap: number;
  sorter: 'sais' | 'dc3';
  maxCommands?: number;
}

/** Runs `write` as the flags ask. Wrapped text is lines, so its last line is ended too. */
export async function packWith(
  flags: PackingFlags,
  write: (options: PackOptions) => string,
): Promise<string> {
  const { wrap, sorter, maxCommands } = flags;
  const suffixArray = sorter === 'dc3' ? (await import('./dc3.js')).suffixArray : undefined;
  const text = write({ wrap, maxCommands, suffixArray });
  return wrap > 0 ? `${text}\n` : text;
}
