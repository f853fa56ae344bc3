/** What each export adds to a bundle, and the table in each README that states and bounds it. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import type { Package } from './workspace.js';

export const HEADING = '## Bundle size';

/** Both in kB, minified and gzipped. */
export interface SizeRow {
  size: number;
  budget: number;
}

function bundleSize(contents: string, resolveDir: string): number {
  const options = { bundle: true, minify: true, format: 'esm', write: false } as const;
  const [bundle] = buildSync({ stdin: { contents, resolveDir }, ...options }).outputFiles;
  return gzipSync(bundle.contents, { level: 9 }).length / 1000;
}

/** The size of each export of the main entry by its name, and of any other entry as a whole. */
export async function measureSizes({
  name,
  folder,
  entries,
}: Package): Promise<Map<string, number>> {
  const sizes = new Map<string, number>();
  for (const exported of Object.keys((await import(name)) as object).sort()) {
    sizes.set(exported, bundleSize(`export { ${exported} } from '${name}';`, folder));
  }
  for (const entry of entries.filter((other) => other !== name)) {
    sizes.set(entry, bundleSize(`export * from '${entry}';`, folder));
  }
  return sizes;
}

export function readSizeTable({ folder }: Package): Map<string, SizeRow> {
  const section = readFileSync(join(folder, 'README.md'), 'utf8').split(HEADING)[1] ?? '';
  const rows = section.matchAll(/^\| `(.+)` +\| +([\d.]+) \| +([\d.]+) \|$/gm);
  return new Map(
    Array.from(rows, ([, name, size, budget]) => [name, { size: +size, budget: +budget }]),
  );
}
