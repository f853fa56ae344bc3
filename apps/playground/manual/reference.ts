/** Generates the API reference as Markdown, with TypeDoc: a page for each entry of each package. */
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { writeMarkdown, type Entry } from './typedoc.js';

interface Manifest {
  name: string;
  description: string;
  private?: boolean;
  exports: object;
}

interface Library extends Manifest {
  /** Its folder in the repository. */
  folder: string;
  entries: Entry[];
}

/** TypeDoc's sections that have no description, and so only repeat the signature above them. */
const REPETITIONS = new RegExp(
  [
    /^#+ Parameters\n\n\| Parameter \| Type \|\n(\|.*\n)+/,
    /^#+ Returns\n\n.*\n(?=\n(#|\*\*\*)|(?![^]))/,
    // The type of an object, before a list of the same members.
    /(?<=^> `const` \*\*\w+\*\*): \\\{.*/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gm',
);

const withSlashes = (path: string): string => path.replaceAll(sep, '/');

function librariesIn(repository: string): Library[] {
  return readdirSync(join(repository, 'packages')).flatMap((name) => {
    const folder = `packages/${name}`;
    const path = join(repository, folder, 'package.json');
    if (!existsSync(path)) return [];
    const manifest = JSON.parse(readFileSync(path, 'utf8')) as Manifest;
    if (manifest.private) return [];
    const entries = Object.keys(manifest.exports)
      .filter((subpath) => subpath !== './package.json' && !subpath.includes('*'))
      .map((subpath) => ({
        specifier: manifest.name + subpath.slice(1),
        folder: name + subpath.slice(1),
        source: withSlashes(join(repository, folder, `src/${subpath.slice(2) || 'index'}.ts`)),
      }));
    return { ...manifest, folder, entries };
  });
}

function contentsPage(libraries: Library[]): string {
  const sections = libraries.flatMap(({ name, description, folder, entries }) => [
    `## ${name}`,
    `${description}. Its [README](../${folder}/README.md) shows how to use it.`,
    entries.map((entry) => `- [\`${entry.specifier}\`](${entry.folder}/README.md)`).join('\n'),
  ]);
  return [
    '# API reference',
    'Each page lists everything that one import path exports. Under "Not exported" it has the other types that those exports use. The `dopql` command has [its own page](../docs/cli.md).',
    ...sections,
  ].join('\n\n');
}

/** The Markdown pages by their path in the manual. */
export async function referencePages(repository: string): Promise<Map<string, string>> {
  const libraries = librariesIn(repository);
  const pages = new Map([['api/README.md', contentsPage(libraries)]]);
  const output = mkdtempSync(join(tmpdir(), 'dopql-reference-'));
  try {
    await writeMarkdown(
      join(repository, 'apps/playground/manual/tsconfig.reference.json'),
      libraries.flatMap(({ entries }) => entries),
      output,
    );
    for (const path of readdirSync(output, { recursive: true, encoding: 'utf8' })) {
      if (!path.endsWith('.md')) continue;
      pages.set(
        `api/${withSlashes(path)}`,
        readFileSync(join(output, path), 'utf8').replace(REPETITIONS, ''),
      );
    }
  } finally {
    rmSync(output, { recursive: true, force: true });
  }
  return pages;
}
