/** Runs the workspace's own version of pnpm, which need not be installed. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

/** What npm was told about its own run, such as `--global` or `--silent`, is not meant for ours. */
const NPM_SETTINGS =
  /^npm_config_(global|location|prefix|omit|force|dry_run|user_agent|loglevel)$/i;

const root = new URL('..', import.meta.url);
const { packageManager } = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'));
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !NPM_SETTINGS.test(name)),
);

/** Ends the process if pnpm fails. */
export function pnpm(args) {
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
  console.error(`The build failed in: pnpm ${args.join(' ')}${error ? `\n${error.message}` : ''}`);
  process.exit(1);
}
