/**
 * Installs and builds the workspace with nothing but Node and npm, then exits. It runs before any
 * dependency exists, so it is plain JavaScript. Arguments go to `turbo run build`.
 */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const { packageManager } = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'));

/** @param {string[]} args */
function pnpm(args) {
  const { status } = spawnSync('npx', ['--yes', packageManager, ...args], {
    cwd: root,
    // Standard input and output are left to the command that follows.
    stdio: ['ignore', process.stderr, process.stderr],
    shell: process.platform === 'win32',
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' },
  });
  if (status !== 0) process.exit(status ?? 1);
}

pnpm([
  'install',
  '--frozen-lockfile',
  '--config.confirm-modules-purge=false',
  '--reporter=append-only',
  '--loglevel=error',
]);
pnpm(['exec', 'turbo', 'run', 'build', ...process.argv.slice(2)]);
