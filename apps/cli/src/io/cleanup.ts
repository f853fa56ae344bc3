/** Removes a temporary file whichever way the process ends. */
import type { ChildProcess } from 'node:child_process';
import { unlinkSync } from 'node:fs';
import type { Socket } from 'node:net';
import { attempt } from '../errors.js';
import { clearStatus } from './progress.js';
import { dieBy } from './signals.js';
import { IS_WINDOWS } from './windows.js';

const SIGNALS = [
  'SIGINT',
  'SIGTERM',
  'SIGHUP',
  'SIGQUIT',
  'SIGALRM',
  'SIGUSR2',
  'SIGXCPU',
  'SIGBREAK',
] as const;

/** Starting a watcher takes about 10 ms, which a file that takes less than this is spared. */
const WATCH_AFTER_MILLISECONDS = 250;

const removers = new Set<() => void>();
let listening = false;
/** When work on the current file began, in seconds since the process did. */
let startTime = 0;

function removeAll(): void {
  for (const remove of removers) remove();
}

/** Not before it is needed: a handler stops Ctrl-C from interrupting synchronous work. */
function listen(): void {
  if (listening) return;
  listening = true;
  process.once('exit', removeAll);
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      removeAll();
      attempt(clearStatus);
      dieBy(signal);
    });
  }
}

/**
 * No code of ours runs after SIGKILL or an abort of V8, and Node cannot give a name to a file made
 * without one. So a shell waits for our end of a pipe to close, and then removes the file.
 */
function startWatcher(path: string): ChildProcess {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would slow each start
  const { spawn } = require('node:child_process') as typeof import('node:child_process');
  const watcher = spawn('/bin/sh', ['-c', 'read line; rm -f -- "$1"', 'dopql', path], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  // Without a shell, the handlers are all that there is.
  watcher.on('error', () => undefined).unref();
  // Under Bun, this stream is not a socket.
  (watcher.stdin as Partial<Socket> | undefined)?.unref?.();
  return watcher;
}

/** Sees to it that `path` goes when the process ends. The result removes it at once instead. */
export function removeAtExit(path: string): () => void {
  let watcher: ChildProcess | undefined;
  function watch(): void {
    // There, /bin/sh would mean C:\bin\sh.exe, which any user may create.
    if (IS_WINDOWS) return;
    try {
      watcher = startWatcher(path);
    } catch {
      // The runtime may forbid child processes, and the work does not need this one.
    }
  }
  const delay = WATCH_AFTER_MILLISECONDS - (process.uptime() - startTime) * 1000;
  const timer = delay > 0 ? setTimeout(watch, delay) : undefined;
  if (!timer) watch();

  function remove(): void {
    removers.delete(remove);
    attempt(() => unlinkSync(path));
    clearTimeout(timer);
    startTime = process.uptime();
    if (watcher?.pid === undefined) return;
    // Wait for it, since the first process of a container may never reap an orphan.
    watcher.ref();
    watcher.kill('SIGKILL');
  }
  listen();
  removers.add(remove);
  return remove;
}
