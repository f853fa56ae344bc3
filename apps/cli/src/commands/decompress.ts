import { availableParallelism } from 'node:os';
import { decompress, type Chunks, type DecompressOptions } from '@dopql/catalog';
import { peek } from '@dopql/catalog/chunks';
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

/** Where the input has no magic, it may be text that another command takes. */
async function* advised(chunks: Chunks, head: Uint8Array): Chunks {
  try {
    yield* chunks;
  } catch (error) {
    const failure = error as Error & { option?: string };
    if (failure.option === 'format') {
      failure.message = (await import('../advice.js')).adviseOnData(failure.message, head);
    }
    throw failure;
  }
}

function onTrailingData(offset: number): void {
  report(`warning: ignored what follows the compressed data, from offset ${offset} on`);
}

export function execute(file: string | undefined, flags: Flags): Promise<void> {
  const { test, threads: workers = availableParallelism() } = flags;
  return writeResult(file, flags, async () => {
    const input = await peek(readChunks(file, test ? 'Testing' : 'Decompressing'), 1);
    const options = {
      ...flags,
      hint: formatOfEnding(file),
      workers,
      useCallingThread: true,
      onTrailingData,
    };
    const chunks = advised(decompress(input.chunks, options), input.head);
    return test ? discard(chunks) : chunks;
  });
}
