/** Tells the caller of a long synchronous call how far it has come. */
import { checkOptions, readCallback } from './checks.js';

/** Options of a call that can take long. */
export interface ProgressOptions {
  /** Called periodically with an estimate of the completed fraction, which rises from 0 to 1. */
  onProgress?: (progress: { fraction: number }) => void;
}

/** Takes a share from 0 to 1. */
export type Report = (fraction: number) => void;

/** The `onProgress` in force. It hears only of shares above the last, and of none above 1. */
export function reporter(options: ProgressOptions): Report {
  checkOptions(options);
  const onProgress = readCallback(options.onProgress, 'onProgress');
  let last = 0;
  return (fraction) => {
    if (fraction > last && last < 1) onProgress?.({ fraction: (last = Math.min(fraction, 1)) });
  };
}

/** The report of a stage that makes up the shares between `from` and `to`. */
export function partOf(report: Report, from: number, to: number): Report {
  return (fraction) => report(from + Math.min(fraction, 1) * (to - from));
}
