/** Runs a copy of the tooling in a made-up workspace, where `top` needs `middle`, which needs `base`. */
import { appendFileSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeEach, expect, it } from 'vitest';

const root = mkdtempSync(join(tmpdir(), 'dopql-outputs-'));
afterAll(() => rmSync(root, { recursive: true }));

function append(file, text = 'more') {
  mkdirSync(dirname(join(root, file)), { recursive: true });
  appendFileSync(join(root, file), text);
}

for (const folder of ['apps', 'node_modules']) mkdirSync(join(root, folder));
writeFileSync(join(root, 'package.json'), '{ "type": "module" }');
for (const [name, links] of Object.entries({
  base: {},
  middle: { dependencies: { base: '*' } },
  top: { devDependencies: { middle: '*' } },
  other: {},
})) {
  const manifest = { name, scripts: { build: 'build' }, ...links };
  append(`packages/${name}/package.json`, JSON.stringify(manifest));
  append(`packages/${name}/assembly/list.ts`);
}
for (const file of ['outputs.js', 'workspace.js']) {
  cpSync(new URL(`../${file}`, import.meta.url), join(root, 'tooling', file));
}

const { isInputOf, neededBy, survey } = await import(join(root, 'tooling/outputs.js'));
const packages = (await import(join(root, 'tooling/workspace.js'))).readPackages();
const needed = neededBy(
  packages.find(({ name }) => name === 'top'),
  packages,
);
const namesOf = (outputs) => outputs.map(({ owner, kind }) => `${owner.name} ${kind}`);

beforeEach(() => survey(needed).markBuilt());

it.each([
  ['packages/top/assembly/list.ts', ['top kernels']],
  ['packages/base/assembly/list.ts', ['top kernels', 'middle dist', 'base dist']],
  ['packages/base/src/new.ts', ['middle dist', 'base dist']],
  ['packages/middle/src/index.ts', ['middle dist']],
  ['tooling/src/kernels/compile.ts', ['top kernels', 'middle dist', 'base dist']],
  ['tsup.config.ts', ['middle dist', 'base dist']],
  ['packages/top/src/index.ts', []],
  ['packages/base/src/index.test.ts', []],
  ['packages/base/README.md', []],
  ['packages/other/assembly/list.ts', []],
])('a change to %s outdates %j', (file, outdated) => {
  append(file);
  expect(namesOf(survey(needed).stale)).toEqual(outdated);
  expect(namesOf(needed.filter((output) => isInputOf(output, file)))).toEqual(outdated);
});

it('an output that something else wrote, or removed, is stale', () => {
  append('packages/base/dist/index.js');
  const written = survey(needed);
  expect(namesOf(written.stale)).toEqual(['base dist']);
  written.markBuilt();
  rmSync(join(root, 'packages/base/dist'), { recursive: true });
  expect(namesOf(survey(needed).stale)).toEqual(['base dist']);
});

it('an edit during a build is built the next time', () => {
  const { markBuilt } = survey(needed);
  append('packages/top/assembly/list.ts');
  markBuilt();
  expect(namesOf(survey(needed).stale)).toEqual(['top kernels']);
});
