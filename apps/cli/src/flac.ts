/** Compresses a WAV file. FLAC's header holds what follows the samples, and totals that are known last. */
import { closeSync, openSync, readSync } from 'node:fs';
import { through, type Chunks } from '@dopql/catalog/chunks';
import { fromWavStream, type FromWavAsyncOptions, type RangedSource } from '@dopql/flac';
import { fileError } from './errors.js';
import { inputName, readChunks, statInput } from './io/input.js';
import type { RewriteStart } from './io/output.js';

/** The input in the shape of a `FileHandle`, if it is a regular file. Standard input may be one. */
function sourceOf(file: string | undefined): RangedSource | undefined {
  const stats = statInput(file);
  if (!stats.isFile()) return undefined;
  return {
    stat: async () => stats,
    async read(into, offset, length, position): Promise<{ bytesRead: number }> {
      let descriptor = 0;
      try {
        if (file !== undefined) descriptor = openSync(file, 'r');
        return { bytesRead: readSync(descriptor, into, offset, length, position) };
      } catch (error) {
        throw fileError('read', inputName(file), error);
      } finally {
        if (descriptor !== 0) closeSync(descriptor);
      }
    },
  };
}

export async function* compressWav(
  file: string | undefined,
  options: FromWavAsyncOptions,
  rewriteStart?: RewriteStart,
): Chunks {
  let header: Uint8Array | undefined;
  const onHeader = rewriteStart && ((completed: Uint8Array): void => void (header = completed));
  const stream = fromWavStream({ ...options, source: sourceOf(file), onHeader });
  yield* through(readChunks(file, 'Compressing'), stream);
  if (header) rewriteStart?.(header);
}
