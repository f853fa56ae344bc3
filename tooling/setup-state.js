/**
 * What setup.js keeps between runs. Even with nothing to do, pnpm and turbo take seconds, so a run
 * first compares every file's size and time with those of the last setup.
 */
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { root } from './workspace.js';

/** In node_modules, so that removing the install removes this too. */
const STAMP = join(root, 'node_modules/.dopql-setup');
const LOCK = join(root, '.turbo/setup.pid');

/** Not the whole root, where `npm start` reads and writes the user's own files. */
const WATCHED = [
  ...['packages', 'apps', 'tooling', 'package.json', 'pnpm-lock.yaml', 'pnpm-workspace.yaml'],
  ...['turbo.json', 'tsconfig.base.json', 'tsup.config.ts'],
];
const IGNORED = new Set(['node_modules', '.turbo', 'test-results']);
const BUILT = new Set(['dist', 'generated']);

/** @param {'sources' | 'outputs'} kind */
export function fingerprint(kind) {
  const hash = createHash('sha256').update(process.env.DOPQL_KERNEL_NAMES ?? '');
  function visit(path, isOutput) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) {
      for (const name of readdirSync(path)) {
        const isBuilt = isOutput || BUILT.has(name);
        if (!IGNORED.has(name) && !(isBuilt && kind === 'sources'))
          visit(join(path, name), isBuilt);
      }
    } else if (isOutput === (kind === 'outputs')) {
      hash.update(`${path} ${stats?.size} ${stats?.mtimeMs}\n`);
    }
  }
  for (const name of WATCHED) visit(join(root, name), false);
  return hash.digest('hex');
}

function readIfThere(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if (error.code === 'ENOENT') return '';
    throw error;
  }
}

/** A setup with no filter stands for any other. */
export function isDone(filter, sources) {
  const files = `${sources} ${fingerprint('outputs')} `;
  return [files, files + filter].includes(readIfThere(STAMP));
}

/** `sources` is from before the build, so that an edit during it is built the next time. */
export function markDone(filter, sources) {
  writeFileSync(STAMP, `${sources} ${fingerprint('outputs')} ${filter}`);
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
