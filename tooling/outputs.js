/**
 * Knows which build outputs are stale. Turbo knows too, but takes seconds to say so. An output is
 * fresh if its files and its inputs have the sizes and times that they had at its last build.
 */
import { createHash } from 'node:crypto';
import {
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { dependenciesOf, root } from './workspace.js';

/** In node_modules, so that removing the install removes this too. */
const STAMPS = join(root, 'node_modules/.dopql-outputs.json');
const TOOLS = ['tooling/src', 'tooling/package.json'];
const SETTINGS = ['turbo.json', 'tsconfig.base.json', 'tsup.config.ts', 'pnpm-lock.yaml'];
/** Names that no build reads: outputs, hidden files, and what the `inputs` of turbo.json leave out. */
const NOT_INPUT =
  /^(node_modules|dist|generated|test-results|api|golden|testing)$|^\.|\.(test\.ts|model\.ts|md)$/;
const PLAYGROUND = 'apps/playground/dist';
/** The playground's manual is made from these, Markdown included. */
const MANUAL = ['README.md', 'CONTRIBUTING.md', 'docs', 'examples', 'packages'];
const NOT_MANUAL = /^(node_modules|dist|generated)$|^\.|\.test\.ts$/;

/**
 * @typedef {object} Output
 * @property {'install' | 'kernels' | 'dist'} kind
 * @property {{ name: string, folder: string }} [owner]
 * @property {string} path The folder or file that the build writes.
 * @property {string} [variant] Tells apart the builds that write one path.
 * @property {string[]} inputs The files and folders that it reads.
 */

/** @returns {Output[]} The package's kernels and worker scripts, if it has any. */
function kernelsOf(owner, packages) {
  const has = (folder) => existsSync(join(root, owner.folder, folder));
  if (!has('assembly') && !has('src/async')) return [];
  const sources = [owner, ...dependenciesOf(owner, packages)];
  const part = has('src/async') ? '' : '/assembly';
  const inputs = [...TOOLS, ...sources.map(({ folder }) => folder + part)];
  return [{ kind: 'kernels', owner, path: `${owner.folder}/src/generated`, inputs }];
}

/** @returns {Output[]} The package's `dist`, or nothing if it has no build. */
export function distOf(owner, packages) {
  if (!owner.scripts?.build) return [];
  const sources = [owner, ...dependenciesOf(owner, packages)];
  const inputs = [...TOOLS, ...SETTINGS, ...sources.map(({ folder }) => folder)];
  return [{ kind: 'dist', owner, path: `${owner.folder}/dist`, inputs }];
}

/** @returns {Output} The dependencies of the package named `filter`, or of all packages if it is empty. */
export function installOf(filter, packages) {
  const manifests = packages.map(({ folder }) => `${folder}/package.json`);
  const inputs = ['package.json', 'pnpm-lock.yaml', 'pnpm-workspace.yaml', ...manifests];
  return { kind: 'install', path: 'node_modules/.modules.yaml', variant: filter, inputs };
}

export function allOutputs(packages) {
  return packages.flatMap((owner) => [...kernelsOf(owner, packages), ...distOf(owner, packages)]);
}

/** What must be built before the source of `owner` can run, or be type-checked. */
export function neededBy(owner, packages) {
  const dists = dependenciesOf(owner, packages).flatMap((other) => distOf(other, packages));
  return [...kernelsOf(owner, packages), ...dists];
}

/** Whether a file, given from the root, is one that `output` is built from. */
export function isInputOf({ inputs }, file) {
  const isInside = inputs.some((input) => `${file}/`.startsWith(`${input}/`));
  return isInside && !file.split('/').some((name) => NOT_INPUT.test(name));
}

function listing(path, ignored) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return `${path} ${stats?.size} ${stats?.mtimeMs}\n`;
  const names = readdirSync(join(root, path)).filter((name) => !ignored?.test(name));
  return names.map((name) => listing(`${path}/${name}`, ignored)).join('');
}

const hashOf = (text) => createHash('sha256').update(text).digest('hex');
const readStamps = () => (existsSync(STAMPS) ? JSON.parse(readFileSync(STAMPS, 'utf8')) : {});

/**
 * Finds the stale ones of `outputs`. Call `markBuilt` once they are built: it records the inputs
 * as they are now, so that an edit during the build is built the next time.
 */
export function survey(outputs) {
  const keyOf = ({ path, variant = '' }) => path + variant;
  const unique = [...new Map(outputs.map((output) => [keyOf(output), output])).values()];
  const inputs = new Set(unique.flatMap((output) => output.inputs));
  const hashes = new Map([...inputs].map((input) => [input, hashOf(listing(input, NOT_INPUT))]));
  const hasManual = unique.some(({ path }) => path === PLAYGROUND);
  const manual = hasManual && MANUAL.map((page) => listing(page, NOT_MANUAL));
  const stampOf = ({ path, inputs }) =>
    hashOf(
      [
        process.env.DOPQL_KERNEL_NAMES,
        listing(path),
        path === PLAYGROUND && manual,
        inputs.map((input) => hashes.get(input)),
      ].join(),
    );

  const stamps = readStamps();
  return {
    stale: unique.filter((output) => stamps[keyOf(output)] !== stampOf(output)),
    markBuilt() {
      for (const output of unique) stamps[keyOf(output)] = stampOf(output);
      // Another process may be reading.
      writeFileSync(`${STAMPS}.new`, JSON.stringify(stamps));
      renameSync(`${STAMPS}.new`, STAMPS);
    },
  };
}
