/** Builds the current library package: its kernels, its bundles and its types. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'tsup';
import { buildKernels } from '../kernels/build.js';
import { kernelsIn } from '../kernels/files.js';
import { buildScripts } from '../kernels/scripts.js';
import { toPortableTypes } from './portable-types.js';

await buildKernels(kernelsIn(process.cwd()));
await buildScripts(process.cwd());
await build({ config: fileURLToPath(new URL('../../tsup.config.ts', import.meta.url)) });

// tsup has no hook that runs after it has written the types.
for (const file of readdirSync('dist').filter((name) => /\.d\.c?ts$/.test(name))) {
  writeFileSync(`dist/${file}`, toPortableTypes(readFileSync(`dist/${file}`, 'utf8')));
}
