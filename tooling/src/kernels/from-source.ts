/** An esbuild plugin for bundles that hold several of our packages. */
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import type { Plugin } from 'esbuild';

/** The folder that a package's name leads to from `importer`, by Node's rule. */
function linkedFolder(name: string, importer: string, folder = importer): string {
  const link = join(folder, 'node_modules', name);
  if (existsSync(link)) return realpathSync(link);
  if (dirname(folder) === folder)
    throw new Error(`${name} is not a dependency of the package in ${importer}`);
  return linkedFolder(name, importer, dirname(folder));
}

/**
 * Takes each public entry of our packages from its source. So a bundle holds one copy of `internal`,
 * not one for each package, and waits for no package's bundles or types.
 */
export const entriesFromSource: Plugin = {
  name: 'entries-from-source',
  setup(build) {
    build.onResolve({ filter: /^@dopql\// }, ({ path, resolveDir }) => {
      const [scope, name, ...rest] = path.split('/');
      const folder = linkedFolder(`${scope}/${name}`, resolveDir);
      const { exports } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
      const built: string | undefined = exports[['.', ...rest].join('/')]?.import?.default;
      // A private package exports its source already, and what is not exported must fail.
      if (!built) return undefined;
      return { path: join(folder, 'src', `${parse(built).name}.ts`), sideEffects: false };
    });
  },
};
