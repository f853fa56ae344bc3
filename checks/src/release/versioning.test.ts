/** The steps of the release workflow, on clones of the last commit. */
import { mkdtempSync, readFileSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { Sandbox } from './project.js';
import { cli, libraries, root, run } from './workspace.js';

const sandbox = new Sandbox();
afterAll(() => sandbox.remove());
const published = [...libraries, cli];

function cloneRepository() {
  const clone = mkdtempSync(join(sandbox.folder, 'clone-'));
  run(root, ['git', 'clone', '--quiet', root, clone]);
  symlinkSync(join(root, 'node_modules'), join(clone, 'node_modules'));
  const read = ({ folder }, file) =>
    readFileSync(join(clone, relative(root, folder), file), 'utf8');
  return {
    clone,
    read,
    manifest: (one) => JSON.parse(read(one, 'package.json')),
    tool: (name, ...args) => run(clone, [join(root, 'node_modules/.bin', name), ...args]),
  };
}

it('a change to internal gives every published package a new version and a changelog entry', () => {
  const { clone, read, manifest, tool } = cloneRepository();
  const before = published.map(manifest);

  run(clone, ['npm', 'run', 'changeset:bundled', '--', 'internal', 'Fix a shared fault.']);
  tool('changeset', 'version');
  published.forEach((one, index) => {
    expect(manifest(one).version, one.name).not.toBe(before[index].version);
    expect(read(one, 'CHANGELOG.md'), one.name).toContain('Fix a shared fault.');
  });
});

it("the overrides in the pako packages' READMEs name the versions of the next release", () => {
  const { read, manifest, tool } = cloneRepository();
  tool('changeset', 'version');
  const both = libraries.filter(({ name }) => name.includes('pako'));
  const readmes = both.map((one) => read(one, 'README.md')).join('\n');
  const named = new Set(readmes.match(/(?<=npm:)@dopql[^"\s`]+/g));
  expect(named).toEqual(new Set(both.map((one) => `${one.name}@${manifest(one).version}`)));
});

it('set-repository gives each published package its repository, and changes nothing else', () => {
  const { clone, manifest, tool } = cloneRepository();
  const setRepository = (...args) =>
    tool('tsx', join(root, 'tooling/src/set-repository.ts'), ...args);
  const changed = () => run(clone, ['git', 'diff', '--name-only']).split('\n').slice(0, -1);
  const before = published.map(manifest);

  // The first two are what the workflow would pass if a variable were not set.
  for (const address of ['/', 'https://example.com/', 'https://token@example.com/owner/name']) {
    expect(() => setRepository(address)).toThrow('usage:');
  }
  expect(changed()).toEqual([]);

  setRepository('https://example.com/owner/name');
  expect(changed()).toHaveLength(published.length);
  published.forEach((one, index) => {
    const url = 'git+https://example.com/owner/name.git';
    const repository = { type: 'git', url, directory: relative(root, one.folder) };
    expect(manifest(one)).toEqual({ ...before[index], repository });
  });
});

it('a dry run publishes the public packages and no other', () => {
  const names = run(root, ['npm', 'run', 'release:dry-run']).match(/(?<=^\+ )@?[\w/-]+/gm);
  expect(names.sort()).toEqual(published.map(({ name }) => name).sort());
});
