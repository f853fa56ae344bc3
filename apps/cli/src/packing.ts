/** What `encode` and `pack` share. */
import type { PackOptions } from '@dopql/container';
import { suffixArray } from '@dopql/dc3';
import type { OutputOptions } from './io/output.js';

export interface PackingFlags extends OutputOptions {
  wrap: number;
  sorter: 'sais' | 'dc3';
  maxCommands?: number;
}

/** Runs `write` as the flags ask. Wrapped text is lines, so its last line is ended too. */
export function packWith(flags: PackingFlags, write: (options: PackOptions) => string): string {
  const { wrap, sorter, maxCommands } = flags;
  const text = write({
    wrap,
    maxCommands,
    suffixArray: sorter === 'dc3' ? suffixArray : undefined,
  });
  return wrap > 0 ? `${text}\n` : text;
}
