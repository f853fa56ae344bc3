/**
 * Builds `assembly/NAME.kernel.ts` into `src/generated/NAME.js`: the named kernels of the current
 * package, or else all of them, or with `--all` those of every package. Then it bundles their workers.
 */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { buildKernels } from './build.js';
import { kernelsIn, removeOrphans } from './files.js';
import { buildScripts } from './scripts.js';

const { values, positionals: names } = parseArgs({
  options: { all: { type: 'boolean' } },
  allowPositionals: true,
});
const packages = fileURLToPath(new URL('../../packages', import.meta.url));
const folders = values.all
  ? readdirSync(packages).map((name) => join(packages, name))
  : [process.cwd()];

folders.forEach(removeOrphans);
await buildKernels(
  folders.flatMap(kernelsIn).filter(({ name }) => names.length === 0 || names.includes(name)),
);
for (const folder of folders) await buildScripts(folder);
