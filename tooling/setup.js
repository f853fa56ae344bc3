/**
 * Installs and builds the workspace with nothing but Node and npm, or with `--filter=NAME` what
 * one package needs. It runs before any dependency exists, so it is plain JavaScript.
 */
import { parseArgs } from 'node:util';
import { takeTurn } from './lock.js';
import { allOutputs, distOf, installOf, survey } from './outputs.js';
import { pnpm } from './pnpm.js';
import { readPackages } from './workspace.js';

const { filter = '', 'as-prepare': asPrepare } = parseArgs({
  options: { filter: { type: 'string' }, 'as-prepare': { type: 'boolean' } },
}).values;

// npm runs `prepare` when it installs this repository from git. pnpm runs it on every install.
if (asPrepare && /pnpm[^\\/]*$/.test(process.env.npm_execpath ?? '')) process.exit();

const packages = readPackages();
const owner = packages.find(({ name }) => name === filter);
if (filter && !owner) throw new Error(`no package is named ${filter}`);
const outputs = owner ? distOf(owner, packages) : allOutputs(packages);
const isFresh = (...some) => survey(some).stale.length === 0;
// A full install serves any filter.
const isInstalled = () => ['', filter].some((name) => isFresh(installOf(name, packages)));

if (isInstalled() && isFresh(...outputs)) process.exit();

// The setup that had the turn before may do the work, so each step asks again.
await takeTurn();
if (!isInstalled()) {
  // The kernels of all packages are built together, so all are installed.
  const projects = filter ? [`${filter}...`, './packages/*', '@dopql/tooling'] : [];
  const { markBuilt } = survey([installOf(filter, packages)]);
  console.error('Setting up: installing');
  pnpm([
    ...['install', '--frozen-lockfile', '--prod=false', '--config.confirm-modules-purge=false'],
    ...projects.map((project) => `--filter=${project}`),
  ]);
  markBuilt();
}
const { stale, markBuilt } = survey(outputs);
if (stale.length > 0) {
  console.error('Setting up: building');
  pnpm(['exec', 'turbo', 'run', 'build', ...(filter ? [`--filter=${filter}`] : [])]);
  markBuilt();
}
