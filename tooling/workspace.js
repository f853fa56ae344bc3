/** The packages of the workspace. A folder is relative to the root, as in `packages/mtf`. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Read each time, since watch mode outlives changes to them. */
export function readPackages() {
  const inside = (parent) => readdirSync(join(root, parent)).map((name) => `${parent}/${name}`);
  return [...inside('packages'), ...inside('apps'), 'bench', 'checks', 'tooling']
    .filter((folder) => existsSync(join(root, folder, 'package.json')))
    .map((folder) => ({
      ...JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8')),
      folder,
    }));
}

export const fromRoot = (path) => relative(root, path).replaceAll(sep, '/');

/** The package that holds a file or a folder, if any does. */
export function ownerOf(path, packages) {
  const inner = `${fromRoot(path)}/`;
  return packages.find(({ folder }) => inner.startsWith(`${folder}/`));
}

/** Every package that `owner` needs, directly or not, at run time or to be built or tested. */
export function dependenciesOf(owner, packages) {
  const found = new Set([owner]);
  for (const { dependencies, devDependencies } of found) {
    const names = { ...dependencies, ...devDependencies };
    for (const other of packages) if (other.name in names) found.add(other);
  }
  return [...found].slice(1);
}
