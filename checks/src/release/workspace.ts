/** The published packages, and running commands on them. */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../../..', import.meta.url));

export interface Package {
  name: string;
  folder: string;
  /** The specifiers that users import, such as `@dopql/bwt/steps`. */
  entries: string[];
  dependencies: string[];
}

interface Manifest {
  name: string;
  private?: boolean;
  exports?: object;
  dependencies?: object;
}

function readPackage(folder: string): Package[] {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
  if (manifest.private) return [];
  const { name, exports = {}, dependencies = {} } = manifest;
  // A pattern is another name for an entry.
  const paths = Object.keys(exports).filter((path) => !/package\.json|\*/.test(path));
  const entries = paths.map((path) => name + path.slice(1));
  return [{ name, folder, entries, dependencies: Object.keys(dependencies) }];
}

export const libraries = readdirSync(join(root, 'packages')).flatMap((name) =>
  readPackage(join(root, 'packages', name)),
);
export const [cli] = readPackage(join(root, 'apps/cli'));

/** Whether an import is for Node alone. Of our entries, only those called `/node` are. */
export function needsNode(specifier: string): boolean {
  return !specifier.startsWith('@dopql/') || specifier.endsWith('/node');
}

/** Runs a command as from a user's shell, and returns its output. Throws that output if it fails. */
export function run(cwd: string, [program, ...args]: string[], input = ''): string {
  // npm tells the scripts that it runs where this workspace is, which another project must not hear.
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle|execpath|command|config_local_prefix)|NODE_PATH|VITEST|NODE_ENV)/.test(
        name,
      ),
  );
  const env = Object.fromEntries(inherited);
  const result = spawnSync(program, args, {
    cwd,
    env,
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (result.status === 0) return result.stdout;
  throw (
    result.error ??
    new Error(`${program} ${args.join(' ')} failed\n${result.stdout}${result.stderr}`)
  );
}
