/** What each export adds to a bundle, and the table in each README that states it. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { needsNode, type Package } from './workspace.js';

export const HEADING = '## Bundle size';
export const BUDGETS = new URL('size-budgets.json', import.meta.url);

/** In kB, minified and gzipped, by the import as its README's table writes it. */
export type Sizes = Record<string, number>;

/** A `/lite` entry promises a size for the pair of calls of one variant. */
const LITE_IMPORTS = ['encode, decode', 'ascii85', 'z85'];

function bundleSize(names: string, entry: string, resolveDir: string): number {
  const [bundle] = buildSync({
    stdin: { contents: `export ${names} from '${entry}';`, resolveDir },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    external: needsNode(entry) ? ['node:*'] : [],
  }).outputFiles;
  return gzipSync(bundle.contents, { level: 9 }).length / 1000;
}

async function exportsOf(entry: string): Promise<string[]> {
  // CodecError is part of every other export, and zlib's constants are only numbers.
  return Object.keys((await import(entry)) as object)
    .filter((name) => name !== 'CodecError' && !name.startsWith('Z_'))
    .sort();
}

/** Each export by its name, but a `/steps` entry as a whole. */
export async function measureSizes({ name, folder, entries }: Package): Promise<Sizes> {
  const sizes: Sizes = {};
  for (const entry of entries) {
    if (entry.endsWith('/steps')) {
      sizes[`\`${entry}\``] = bundleSize('*', entry, folder);
      continue;
    }
    const from = entry === name ? '' : ` from \`${entry}\``;
    for (const names of entry.endsWith('/lite') ? LITE_IMPORTS : await exportsOf(entry)) {
      sizes[`\`${names}\`${from}`] = bundleSize(`{ ${names} }`, entry, folder);
    }
  }
  return sizes;
}

/** A row's name in the file of budgets. */
export function budgetName(row: string): string {
  return row.replaceAll('`', '');
}

/** By package. */
export function readBudgets(): Record<string, Sizes> {
  return JSON.parse(readFileSync(BUDGETS, 'utf8')) as Record<string, Sizes>;
}

export function readSizeTable({ folder }: Package): Sizes {
  const section = readFileSync(join(folder, 'README.md'), 'utf8').split(HEADING)[1] ?? '';
  const rows = section.matchAll(/^\| (`.+`) +\| +([\d.]+) \|$/gm);
  return Object.fromEntries(Array.from(rows, ([, name, size]) => [name, +size]));
}
