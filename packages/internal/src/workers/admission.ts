/**
 * Makes a burst of large calls start a few at a time. Two calls keep all workers busy, and each
 * further one would only hold copied blocks and partial output while it waits.
 */
import { countCores } from './platforms.js';

/** A call that lasts longer gives up its place, so that it cannot hold up short ones for long. */
const PLACE_MILLISECONDS = 1000;

const queue = /* @__PURE__ */ new Set<Admission>();
/** The threads that the admitted calls may use, added up. */
let admittedThreads = 0;

/** One call's place in the queue, and then among the calls that run. */
export class Admission {
  /** Resolves when the call may start, or has left the queue. */
  readonly granted: Promise<void>;
  private grant!: () => void;
  private admittedAt: number | undefined;

  constructor(private readonly threads: number) {
    this.granted = new Promise((resolve) => (this.grant = resolve));
    queue.add(this);
    Admission.admitNext();
  }

  leaveIfOverdue(): void {
    const now = Date.now();
    if (Math.abs(now - (this.admittedAt ?? now)) > PLACE_MILLISECONDS) this.leave();
  }

  /** Calling it again does nothing. */
  leave(): void {
    if (this.admittedAt !== undefined) admittedThreads -= this.threads;
    this.admittedAt = undefined;
    queue.delete(this);
    this.grant();
    Admission.admitNext();
  }

  private static admitNext(): void {
    for (const next of queue) {
      if (admittedThreads >= 2 * countCores()) return;
      queue.delete(next);
      admittedThreads += next.threads;
      next.admittedAt = Date.now();
      next.grant();
    }
  }
}
