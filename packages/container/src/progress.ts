/** How far `encode` or `decode` has come. */
import { checkOptions, readCallback, reporter, type Report } from '@dopql/internal';

/** An estimate, since the stages work on the whole input in turn. */
export interface Progress {
  /** The share of the work that is done, which rises to 1. */
  fraction: number;
  /** That share of the input's length. */
  bytesRead: number;
  /** The output's length once it is done, and 0 until then. */
  bytesWritten: number;
}

/** Options of the calls that can take long. */
export interface ProgressOptions {
  /** Called many times a second on a long input, and once at the end. What it throws ends the call. */
  onProgress?: (progress: Progress) => void;
}

/** Only the end is 1. */
const NEARLY = 0.999;

/** Runs `work` on an input of `length`, and reports on it. */
export function withProgress<Output extends { length: number }>(
  options: ProgressOptions,
  length: number,
  work: (report: Report) => Output,
): Output {
  checkOptions(options);
  const onProgress = readCallback(options.onProgress, 'onProgress');
  let bytesWritten = 0;
  const report = reporter({
    onProgress: ({ fraction }) =>
      onProgress?.({ fraction, bytesRead: Math.floor(fraction * length), bytesWritten }),
  });
  const output = work((fraction) => report(Math.min(fraction, NEARLY)));
  bytesWritten = output.length;
  report(1);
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
