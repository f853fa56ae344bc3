/**
 * Rebuilds the stale ones of the outputs that are named, such as `packages/mtf/dist`. With no
 * argument, those that the package in the current folder needs: its kernels and its dependencies.
 */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { allOutputs, distOf, neededBy, survey } from './outputs.js';
import { pnpm } from './pnpm.js';
import { takeTurn } from './lock.js';
import { ownerOf, readPackages, root } from './workspace.js';

const packages = readPackages();
const paths = process.argv.slice(2);
const wanted =
  paths.length === 0
    ? neededBy(ownerOf(process.cwd(), packages), packages)
    : allOutputs(packages).filter(({ path }) => paths.includes(path));

// In a task of turbo's, turbo has built all that the task depends on.
const isTurboTask = paths.length === 0 && process.env.TURBO_HASH;
if (isTurboTask || survey(wanted).stale.length === 0) process.exit();

await takeTurn();
const kernelCompiler = distOf(ownerOf(import.meta.dirname, packages), packages);
const { stale, markBuilt } = survey([...kernelCompiler, ...wanted]);
if (stale.length > 0) console.error(`Building ${stale.map(({ path }) => path).join(', ')}`);

const filters = stale
  .filter(({ kind }) => kind === 'dist')
  .map(({ owner }) => `--filter=${owner.name}`);
if (filters.length > 0)
  pnpm(['exec', 'turbo', 'run', 'build', '--output-logs=errors-only', ...filters]);

for (const { owner } of stale.filter(({ kind }) => kind === 'kernels')) {
  const { status } = spawnSync(process.execPath, [join(root, 'tooling/dist/build-kernels.js')], {
    cwd: join(root, owner.folder),
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) process.exit(1);
}
markBuilt();
