/** One status line on standard error, for long work and on a terminal only. */
import { CLEAR_LINE, isTerminal, writeAll } from './terminal.js';

const FIRST_DELAY_MILLISECONDS = 400;
const INTERVAL_MILLISECONDS = 100;

let shown = false;

function megabytes(byteCount: number): string {
  return `${(byteCount / 1e6).toFixed(1)} MB`;
}

function showStatus(status: string): void {
  if (!isTerminal(2)) return;
  writeAll(2, CLEAR_LINE + status);
  shown = true;
}

export function clearStatus(): void {
  if (shown) writeAll(2, CLEAR_LINE);
  shown = false;
}

/** Says what a call that cannot report its progress is doing, if its input is large. */
export function announce(activity: string, byteCount: number): void {
  if (byteCount >= 2 ** 19) showStatus(`${activity} ${megabytes(byteCount)}…`);
}

/** Returns a function to call with the bytes done so far. Quick work shows nothing. */
export function meter(activity: string, total: number | undefined): (done: number) => void {
  const start = Date.now();
  let due = start + FIRST_DELAY_MILLISECONDS;
  return (done) => {
    const now = Date.now();
    if (now < due) return;
    due = now + INTERVAL_MILLISECONDS;
    const share = total ? ` of ${megabytes(total)} (${Math.floor((done / total) * 100)}%)` : '';
    showStatus(
      `${activity} ${megabytes(done)}${share}, ${megabytes((done * 1000) / (now - start))}/s`,
    );
  };
}

/** A {@link meter} as the `onProgress` of a call on `total` bytes. */
export function progressOf(
  activity: string,
  total: number,
): (progress: { bytesRead: number }) => void {
  const advance = meter(activity, total);
  return ({ bytesRead }) => advance(bytesRead);
}
