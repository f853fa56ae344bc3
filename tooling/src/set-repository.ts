/**
 * Adds a `repository` field to every published package. npm accepts provenance only if that field
 * names the repository that publishes, so the release workflow passes its own address.
 */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const [address = ''] = process.argv.slice(2);
if (!/^https:\/\/[^/@\s]+\/[\w.-]+\/[\w.-]+$/.test(address)) {
  console.error('usage: tsx tooling/src/set-repository.ts https://HOST/OWNER/NAME');
  process.exit(2);
}
const url = `git+${address.replace(/\.git$/, '')}.git`;

const directories = ['packages', 'apps'].flatMap((parent) =>
  readdirSync(parent).map((name) => `${parent}/${name}`),
);
for (const directory of directories) {
  const path = `${directory}/package.json`;
  if (!existsSync(path)) continue;
  const manifest = JSON.parse(readFileSync(path, 'utf8')) as { private?: boolean };
  if (manifest.private) continue;
  const repository = { type: 'git', url, directory };
  writeFileSync(path, `${JSON.stringify({ ...manifest, repository }, null, 2)}\n`);
  console.log(`${path}: ${url}`);
}
