import { availableParallelism } from 'node:os';
import { decompress, type Chunks, type DecompressOptions } from '@dopql/catalog';
import { formatOfEnding } from '../endings.js';
import { readChunks } from '../io/input.js';
import { writeResult, type OutputOptions } from '../io/output.js';
import { report } from '../io/terminal.js';

interface Flags extends OutputOptions, DecompressOptions {
  test?: boolean;
  threads?: number;
}

async function* discard(chunks: Chunks): Chunks {
  for await (const chunk of chunks) yield chunk.subarray(0, 0);
}

function onTrailingData(offset: number): void {
  report(`warning: ignored what follows the compressed data, from offset ${offset} on`);
}

export function execute(file: string | undefined, flags: Flags): Promise<void> {
  const { test, threads: workers = availableParallelism() } = flags;
  return writeResult(file, flags, async () => {
    const input = readChunks(file, test ? 'Testing' : 'Decompressing');
    const hint = formatOfEnding(file);
    const chunks = decompress(input, { ...flags, hint, workers, onTrailingData });
    return test ? discard(chunks) : chunks;
  });
}
