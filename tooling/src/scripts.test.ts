import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readPackages, root } from '../workspace.js';

const packages = readPackages();

it('knows every folder of pnpm-workspace.yaml', () => {
  const list = /^packages:\n((?: +- .*\n)+)/m.exec(
    readFileSync(join(root, 'pnpm-workspace.yaml'), 'utf8'),
  );
  const patterns = packages.map(({ folder }) => folder.replace(/\/.*/, '/*'));
  expect(new Set(patterns)).toEqual(new Set(list[1].match(/(?<=- ).*/g)));
});

describe.each(packages.map(({ folder, scripts }) => [folder, scripts]))('%s', (folder, scripts) => {
  const up = posix.relative(folder, '.');
  // The checks have a configuration of their own, and pack everything.
  const vitest = (mode) =>
    folder === 'checks'
      ? `node ../tooling/setup.js && vitest ${mode}`
      : `vitest ${mode} --root ${up} ${folder}/`;
  // tooling imports nothing that is built.
  const refresh = folder === 'tooling' ? '' : `node ${up}/tooling/refresh.js && `;

  it('has the four scripts, each for its own folder', () => {
    expect(scripts).toMatchObject({
      test: vitest('run'),
      'test:watch': vitest('watch'),
      lint: 'eslint . --max-warnings 0',
      typecheck: expect.stringMatching(`^${refresh}tsc`),
    });
  });

  it('has a test to run', () => {
    const files = readdirSync(join(root, folder, 'src'), { recursive: true });
    expect(files).toContainEqual(expect.stringMatching(/\.test\.ts$/));
  });
});
