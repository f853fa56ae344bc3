/**
 * Installs and builds the workspace with nothing but Node and npm, or with `--filter=NAME` what
 * one package needs. It runs before any dependency exists, so it is plain JavaScript.
 */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { fingerprint, isDone, markDone, takeTurn } from './setup-state.js';

/** What npm was told about its own run, such as `--global` or `--silent`, is not meant for ours. */
const NPM_SETTINGS =
  /^npm_config_(global|location|prefix|omit|force|dry_run|user_agent|loglevel)$/i;

const root = new URL('..', import.meta.url);
const { packageManager } = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'));
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !NPM_SETTINGS.test(name)),
);

/** @param {string[]} args */
function pnpm(args) {
  const { status, error } = spawnSync('npx', ['--yes', packageManager, ...args], {
    cwd: root,
    // Standard input and output belong to the command that follows.
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
    env: {
      ...env,
      TURBO_TELEMETRY_DISABLED: '1',
      npm_config_update_notifier: 'false',
      npm_config_prefer_offline: 'true',
    },
  });
  if (status === 0) return;
  console.error(`Setup failed in: pnpm ${args.join(' ')}${error ? `\n${error.message}` : ''}`);
  process.exit(1);
}

const { filter = '', 'as-prepare': asPrepare } = parseArgs({
  options: { filter: { type: 'string' }, 'as-prepare': { type: 'boolean' } },
}).values;

// npm runs `prepare` when it installs this repository from git. pnpm runs it on every install.
if (asPrepare && /pnpm[^\\/]*$/.test(process.env.npm_execpath ?? '')) process.exit();

if (isDone(filter, fingerprint('sources'))) process.exit();

await takeTurn();
const sources = fingerprint('sources');
// The setup that had the turn before may have done the work.
if (!isDone(filter, sources)) {
  // The kernels of all packages are built together, so all are installed.
  const projects = filter ? [`${filter}...`, './packages/*', '@dopql/tooling'] : [];
  console.error('Setting up, step 1 of 2: installing');
  pnpm([
    ...['install', '--frozen-lockfile', '--prod=false', '--config.confirm-modules-purge=false'],
    ...projects.map((project) => `--filter=${project}`),
  ]);
  console.error('Setting up, step 2 of 2: building');
  pnpm(['exec', 'turbo', 'run', 'build', ...(filter ? [`--filter=${filter}`] : [])]);
  markDone(filter, sources);
}
