/**
 * Installs and builds the workspace with nothing but Node and npm, or with `--filter=NAME` what
 * one package needs. It runs before any dependency exists, so it is plain JavaScript.
 */
import { parseArgs } from 'node:util';
import { allOutputs, survey } from './outputs.js';
import { pnpm } from './pnpm.js';
import { fingerprint, isDone, markDone, takeTurn } from './setup-state.js';
import { readPackages } from './workspace.js';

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
  const { markBuilt } = survey(allOutputs(readPackages()));
  pnpm(['exec', 'turbo', 'run', 'build', ...(filter ? [`--filter=${filter}`] : [])]);
  if (!filter) markBuilt();
  markDone(filter, sources);
}
