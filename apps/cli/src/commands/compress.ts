import { availableParallelism } from 'node:os';
import { compress, LEVELS, type FormatName } from '@dopql/catalog';
import { formatOfEnding } from '@dopql/catalog/endings';
import { contradicts } from '../endings.js';
import { usageError } from '../errors.js';
import { compressWav } from '../flac.js';
import { readChunks } from '../io/input.js';
import { writeResult, type OutputOptions } from '../io/output.js';
import { report } from '../io/terminal.js';

interface Flags extends OutputOptions {
  format?: FormatName;
  level?: number;
  raw?: boolean;
  threads?: number;
}

function checkLevel(level: number, format: FormatName): void {
  const range = LEVELS[format];
  if (!range) {
    throw usageError(`a level applies to ${Object.keys(LEVELS).join(', ')} only, not to ${format}`);
  }
  if (level >= range[0] && level <= range[1]) return;
  throw usageError(`the levels of ${format} are ${range.join(' to ')}, not ${level}`);
}

export async function execute(file: string | undefined, flags: Flags): Promise<void> {
  const { output = '-', raw, threads: workers = availableParallelism() } = flags;
  const format = flags.format ?? formatOfEnding(output) ?? 'bz2';
  // A script that names only the output may not know which format its ending selects.
  const level = flags.format || LEVELS[format] ? flags.level : undefined;
  if (level !== undefined) checkLevel(level, format);
  await writeResult(file, { ...flags, binary: format !== 'dopqlz' }, async (rewriteStart) => {
    if (level !== flags.level)
      report(`warning: the level is unused, since ${format} has no levels`);
    if (contradicts(output, format)) {
      report(`warning: writing ${format}, though the ending of ${output} names another format`);
    }
    const tuning = { level, workers, useCallingThread: true };
    if (format === 'flac') return compressWav(file, tuning, rewriteStart);
    return compress(readChunks(file, 'Compressing'), format, { ...tuning, raw });
  });
}
