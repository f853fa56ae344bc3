/** Builds each `assembly/NAME.kernel.ts` of the current package into `src/generated/NAME.js`. */
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';

const SUFFIX = '.kernel.ts';
const OUTPUT = 'src/generated';

const only = process.argv.slice(2);
const names = (existsSync('assembly') ? readdirSync('assembly') : [])
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length))
  .filter((name) => only.length === 0 || only.includes(name));

for (const name of names) {
  // The compiler takes a second to load, so packages without a kernel never do.
  const { buildKernel } = await import('./module.js');
  const { source, types } = await buildKernel(`assembly/${name}${SUFFIX}`);
  mkdirSync(OUTPUT, { recursive: true });
  writeFileSync(`${OUTPUT}/${name}.js`, source);
  writeFileSync(`${OUTPUT}/${name}.d.ts`, types);
}
