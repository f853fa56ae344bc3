import { availableParallelism } from 'node:os';
import { compress, type FormatName } from '@dopql/catalog';
import { usageError } from '../errors.js';
import { readChunks } from '../io/input.js';
import { goesToTerminal, writeResult, type OutputOptions } from '../io/output.js';

interface Flags extends OutputOptions {
  format: FormatName;
  level?: number;
  threads?: number;
}

export async function execute(file: string | undefined, flags: Flags): Promise<void> {
  const { format, level, threads: workers = availableParallelism() } = flags;
  if (level !== undefined && format !== 'bz2') throw usageError(`-${level} applies to bz2 only`);
  if (format !== 'dopqlz' && goesToTerminal(flags)) {
    throw usageError('compressed data is not written to a terminal; use -o, a pipe or -f');
  }
  await writeResult(file, flags, async () =>
    compress(readChunks(file, 'Compressing'), format, { level, workers }),
  );
}
