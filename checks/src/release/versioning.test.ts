import { readFileSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { Sandbox } from './project.js';
import { cli, libraries, root, run } from './workspace.js';

const sandbox = new Sandbox();
afterAll(() => sandbox.remove());
const published = [...libraries, cli];

it('a change to internal gives every published package a new version and a changelog entry', () => {
  const clone = join(sandbox.folder, 'clone');
  run(root, ['git', 'clone', '--quiet', root, clone]);
  symlinkSync(join(root, 'node_modules'), join(clone, 'node_modules'));
  const read = ({ folder }, file) =>
    readFileSync(join(clone, relative(root, folder), file), 'utf8');
  const version = (one) => JSON.parse(read(one, 'package.json')).version;
  const before = published.map(version);

  run(clone, ['npm', 'run', 'changeset:bundled', '--', 'internal', 'Mend a shared fault.']);
  run(clone, [join(root, 'node_modules/.bin/changeset'), 'version']);
  published.forEach((one, index) => {
    expect(version(one), one.name).not.toBe(before[index]);
    expect(read(one, 'CHANGELOG.md'), one.name).toContain('Mend a shared fault.');
  });
});

it('a dry run publishes those packages and no other', () => {
  const names = run(root, ['npm', 'run', 'release:dry-run']).match(/(?<=^\+ )@?[\w/-]+/gm);
  expect(names.sort()).toEqual(published.map(({ name }) => name).sort());
});
