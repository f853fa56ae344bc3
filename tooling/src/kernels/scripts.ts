/** Bundles `src/async/NAME.worker.ts`, with all that it imports, into a string in `src/generated/NAME-script.js`. */
import { existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { entriesFromSource } from './from-source.js';

const SUFFIX = '.worker.ts';

/** The names of a package's workers. */
export function workersIn(folder: string): string[] {
  const source = join(folder, 'src/async');
  return (existsSync(source) ? readdirSync(source) : [])
    .filter((file) => file.endsWith(SUFFIX))
    .map((file) => file.slice(0, -SUFFIX.length));
}

/** The kernels that they import must have been built. */
export async function buildScripts(folder: string): Promise<void> {
  for (const name of workersIn(folder)) {
    const entry = `src/async/${name}${SUFFIX}`;
    const { outputFiles } = await build({
      entryPoints: [join(folder, entry)],
      plugins: [entriesFromSource],
      bundle: true,
      minify: true,
      format: 'iife',
      target: 'es2022',
      write: false,
    });
    const files = {
      js: `export const script = ${JSON.stringify(outputFiles[0].text)};`,
      'd.ts': 'export declare const script: string;',
    };
    mkdirSync(join(folder, 'src/generated'), { recursive: true });
    for (const [ending, text] of Object.entries(files)) {
      const path = join(folder, `src/generated/${name}-script.${ending}`);
      // The CLI's build may be reading it.
      writeFileSync(`${path}.new`, `// Generated from ${entry}. Do not edit.\n${text}\n`);
      renameSync(`${path}.new`, path);
    }
  }
}
