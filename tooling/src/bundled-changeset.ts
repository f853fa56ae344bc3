/**
 * Writes a patch changeset for every published package that bundles a given one. Changesets follows
 * only runtime dependencies, so a fix in bundled code would otherwise never be released.
 */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';

const [name, summary] = process.argv.slice(2);
if (!name || !summary) {
  console.error('usage: pnpm changeset:bundled PACKAGE "What changed, for users."');
  process.exit(2);
}

// The dots select the package and all that depend on it, at build time too.
const filter = ['--filter', `...@dopql/${name}`, '--fail-if-no-match'];
const listing = execFileSync('pnpm', [...filter, 'list', '--depth', '-1', '--parseable'], {
  encoding: 'utf8',
  shell: process.platform === 'win32',
});
const bumps = listing
  .trim()
  .split(/\r?\n/)
  .map((folder) => readFileSync(`${folder}/package.json`, 'utf8'))
  .map((text) => JSON.parse(text) as { name: string; private?: boolean })
  .filter((manifest) => !manifest.private)
  .map((manifest) => `'${manifest.name}': patch`)
  .sort();

const path = `.changeset/${name}-${Date.now().toString(36)}.md`;
writeFileSync(path, ['---', ...bumps, '---', '', summary, ''].join('\n'));
console.log(`${path}: ${bumps.length} packages`);
