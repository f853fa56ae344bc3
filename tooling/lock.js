/** Lets one install or build run at a time. */
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { root } from './workspace.js';

const LOCK = join(root, '.turbo/setup.pid');

function readIfThere(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if (error.code === 'ENOENT') return '';
    throw error;
  }
}

function isRunning(pid) {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Waits for any other setup, as in `npm start -s -- encode | npm start -s -- decode`. */
export async function takeTurn() {
  mkdirSync(dirname(LOCK), { recursive: true });
  for (let tries = 0; ; tries++) {
    try {
      writeFileSync(LOCK, String(process.pid), { flag: 'wx' });
      process.on('exit', () => rmSync(LOCK, { force: true }));
      return;
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
    }
    // The pause comes first, to let the holder write its number.
    await setTimeout(100);
    const holder = Number(readIfThere(LOCK));
    if (!holder || !isRunning(holder)) rmSync(LOCK, { force: true });
    else if (tries === 10) console.error(`Waiting for process ${holder}, named in ${LOCK}`);
  }
}
