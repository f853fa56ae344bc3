/** Ends the process by a signal, as a C program would end. */
import { fstatSync } from 'node:fs';
import { constants } from 'node:os';
import { attempt } from '../errors.js';

interface WithHandle {
  _handle?: { setBlocking?(blocking: boolean): void };
}

/**
 * Node makes a pipe non-blocking, for every process that shares it, and undoes that only in its own
 * exit. The next command of a script would fail with EAGAIN. Node has no public call for this.
 */
function restoreBlocking(): void {
  for (const [descriptor, name] of (['stdin', 'stdout', 'stderr'] as const).entries()) {
    attempt(() => {
      const stats = fstatSync(descriptor);
      if (!stats.isFIFO() && !stats.isSocket()) return;
      (process[name] as WithHandle)._handle?.setBlocking?.(true);
    });
  }
}

export function dieBy(signal: NodeJS.Signals): never {
  restoreBlocking();
  // Node ignores SIGPIPE until a listener has come and gone.
  process.on(signal, () => undefined).removeAllListeners(signal);
  attempt(() => process.kill(process.pid, signal));
  // Windows cannot send most signals, and a container's first process is immune to them.
  process.exit(128 + constants.signals[signal]);
}
