import { availableParallelism } from 'node:os';
import { compress, type FormatName } from '@dopql/catalog';
import { contradicts, formatOfEnding } from '../endings.js';
import { usageError } from '../errors.js';
import { readChunks } from '../io/input.js';
import { writeResult, type OutputOptions } from '../io/output.js';
import { report } from '../io/terminal.js';

interface Flags extends OutputOptions {
  format?: FormatName;
  level?: number;
  threads?: number;
}

export async function execute(file: string | undefined, flags: Flags): Promise<void> {
  const { output = '-', level, threads: workers = availableParallelism() } = flags;
  const format = flags.format ?? formatOfEnding(output) ?? 'bz2';
  if (level !== undefined && format !== 'bz2') {
    throw usageError(`-${level} applies to bz2 only, not to ${format}`);
  }
  await writeResult(file, { ...flags, binary: format !== 'dopqlz' }, async () => {
    if (contradicts(output, format)) {
      report(`warning: writing ${format}, though the ending of ${output} names another format`);
    }
    return compress(readChunks(file, 'Compressing'), format, {
      level,
      workers,
      useCallingThread: true,
    });
  });
}
