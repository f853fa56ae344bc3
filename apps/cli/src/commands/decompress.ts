import { availableParallelism } from 'node:os';
import { decompress, type Chunks, type DecompressOptions } from '@dopql/catalog';
import { peek } from '@dopql/catalog/chunks';
import { formatOfEnding } from '@dopql/catalog/endings';
import { usageError } from '../errors.js';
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

/** How a codec's error ends if the input has another format. It names a library call. */
const LIBRARY_ADVICE = /; the input looks like (zlib)?.*/;

/** Input in another format, or with no magic, may be what another command or flag reads. */
async function* advised(chunks: Chunks, head: Uint8Array): Chunks {
  try {
    yield* chunks;
  } catch (error) {
    const failure = error as Error & { option?: string };
    const libraryAdvice = LIBRARY_ADVICE.exec(failure.message);
    if (libraryAdvice) {
      const { adviseOnData } = await import('../advice.js');
      const fallback = libraryAdvice[1] && 'it is in zlib format; use --format zlib';
      failure.message = adviseOnData(failure.message.slice(0, libraryAdvice.index), head, fallback);
    } else if (failure.option === 'format') {
      const { adviseOnData } = await import('../advice.js');
      failure.message = adviseOnData(failure.message, head, "add --raw if it lacks dopql's frame");
    }
    throw failure;
  }
}

function onTrailingData(offset: number): void {
  report(`warning: ignored what follows the compressed data, from offset ${offset} on`);
}

export async function execute(file: string | undefined, flags: Flags): Promise<void> {
  const { test, threads: workers = availableParallelism() } = flags;
  const hint = formatOfEnding(file);
  const format = flags.format ?? (flags.raw ? hint : undefined);
  if (flags.raw && !format)
    throw usageError('--raw needs --format, since nothing else tells the codec');
  return writeResult(file, flags, async () => {
    const input = await peek(readChunks(file, test ? 'Testing' : 'Decompressing'), 1);
    const options = {
      ...flags,
      format,
      hint,
      workers,
      useCallingThread: true,
      onTrailingData,
    };
    const chunks = advised(decompress(input.chunks, options), input.head);
    return test ? discard(chunks) : chunks;
  });
}
