/**
 * Installs and builds the workspace with nothing but Node and npm. It runs before any dependency
 * exists, so it is plain JavaScript. Arguments go to `turbo run build`.
 */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const AS_PREPARE = '--as-prepare';
/** What npm was told about its own install, such as `--global`, is not meant for ours. */
const INSTALL_SETTINGS = /^npm_config_(global|location|prefix|omit|force|dry_run|user_agent)$/i;

const root = new URL('..', import.meta.url);
const { packageManager } = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'));
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !INSTALL_SETTINGS.test(name)),
);

/** @param {string[]} args */
function pnpm(args) {
  const { status, stdout, stderr } = spawnSync('npx', ['--yes', packageManager, ...args], {
    cwd: root,
    // Standard input and output belong to the command that follows.
    stdio: ['ignore', 'pipe', 'pipe'],
    shell: process.platform === 'win32',
    env: { ...env, TURBO_TELEMETRY_DISABLED: '1' },
    maxBuffer: 2 ** 28,
  });
  if (status === 0) return;
  console.error(`${stdout ?? ''}${stderr ?? ''}\nSetup failed in: pnpm ${args.join(' ')}`);
  process.exit(1);
}

const args = process.argv.slice(2);
// npm runs `prepare` when it installs this repository from git. pnpm runs it on every install.
if (args.includes(AS_PREPARE) && /pnpm[^\\/]*$/.test(process.env.npm_execpath ?? ''))
  process.exit();

console.error('Checking the install and the build. The first time takes a few minutes.');
pnpm(['install', '--frozen-lockfile', '--prod=false', '--config.confirm-modules-purge=false']);
pnpm(['exec', 'turbo', 'run', 'build', ...args.filter((arg) => arg !== AS_PREPARE)]);
