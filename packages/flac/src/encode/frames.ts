/** Codes a batch on the calling thread. The stages are in assembly/encode/. */
import { checkInteger, checkOptions, type Bytes } from '@dopql/internal';
import { loadInput, prepare, readReport } from '@dopql/internal/workers';
import { kernel } from '../generated/encode.js';
import type { Batch } from './batcher.js';
import type { Header } from './header.js';

/** Options of everything that writes FLAC. */
export interface EncodeOptions {
  /** From 0, the fastest, to 8, the smallest. Default 5. */
  level?: number;
}

/** Checks the options, and returns their level or the default. */
export function readLevel(options: EncodeOptions): number {
  checkOptions(options);
  return options.level === undefined ? 5 : checkInteger(options.level, 'level', 0, 8);
}

/** Returns the frames of `batch`, and notes them in `header`. */
export function encodeBatch(batch: Batch, level: number, header: Header): Bytes {
  header.addSamples(batch);
  return kernel.use(0, (instance) => {
    loadInput(prepare(instance), batch.bytes);
    const frames = readReport(instance, instance.exports.run(batch.bytes.length, level));
    header.addFrames(frames, batch.length);
    return frames.bytes.slice();
  });
}
