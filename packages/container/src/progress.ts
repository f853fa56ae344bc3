/** How far `encode` or `decode` has come. */
import {
  checkCall,
  phrasesOf,
  readCallback,
  withPhrases,
  type Pieces,
  type Report,
} from '@dopql/internal';
import type { InStages } from './stages.js';

/** An estimate, since the stages work on the whole input in turn. */
export interface Progress {
  /** An estimate of the completed fraction of the work, from 0 to 1. */
  fraction: number;
  /** `fraction` times the input's length. */
  bytesRead: number;
  /** The output's length once it is done, and 0 until then. */
  bytesWritten: number;
}

/** Options of the calls that can take long. */
export interface ProgressOptions {
  /**
   * Called several times a second during a long call, also while the program loops, and once at the
   * end. Throw from it to stop the call, for example at a deadline.
   */
  onProgress?: (progress: Progress) => void;
}

/** Only the end is 1. */
const NEARLY = 0.999;
/** How long `onProgress` waits for a call while the estimate stands still, as it does in a loop. */
const HEARTBEAT_MILLISECONDS = 100;
/** Callers may rely on each fraction being above the last. */
const SMALLEST_RISE = 2 ** -40;

/** Runs `work` on an input of `length`, and reports on it. */
export function* withProgress<Output extends { length: number }>(
  options: ProgressOptions,
  length: number,
  work: (report: Report) => InStages<Output>,
): InStages<Output> {
  checkCall(options);
  const onProgress = readCallback(options.onProgress, 'onProgress');
  if (!onProgress) return yield* work(() => undefined);
  let fraction = 0;
  let lastCall = Date.now();
  const output = yield* work((estimate) => {
    const share = Math.min(estimate, NEARLY);
    if (share <= fraction && Math.abs(Date.now() - lastCall) < HEARTBEAT_MILLISECONDS) return;
    fraction = Math.max(share, fraction + SMALLEST_RISE);
    lastCall = Date.now();
    onProgress({ fraction, bytesRead: Math.floor(fraction * length), bytesWritten: 0 });
    checkCall(options);
  });
  onProgress({ fraction: 1, bytesRead: length, bytesWritten: output.length });
  return output;
}

/** Passes `items` on, and reports the share of `total` that their weights have reached. */
export function* metered<Item>(
  items: Iterable<Item>,
  weigh: (item: Item) => number,
  total: number,
  report: Report,
): Generator<Item, void, undefined> {
  let done = 0;
  for (const item of items) {
    done += weigh(item);
    yield item;
    report(done / total);
  }
}

/** `program`, reporting the share of it that each reading has passed. */
export function meteredPieces(program: Pieces, report: Report): Pieces {
  const pieces = (): Iterable<Uint8Array> =>
    metered(program.pieces(), (piece) => piece.length, program.length, report);
  return withPhrases(program.length, pieces, phrasesOf(program));
}
