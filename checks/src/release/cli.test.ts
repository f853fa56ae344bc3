import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, it } from 'vitest';
import { Sandbox } from './project.js';
import { cli, root, run } from './workspace.js';

const sandbox = new Sandbox();
afterAll(() => sandbox.remove());

it.each([
  ['its tarball', () => ['--offline', sandbox.tarball(cli)]],
  ['the last commit of this repository', () => [`git+${pathToFileURL(root)}`]],
])('dopql works when installed from %s', (_, specifiers) => {
  const project = sandbox.install(specifiers());
  const dopql = (args, input) =>
    run(project, [join(project, 'node_modules/.bin/dopql'), ...args], input);
  expect(dopql(['decode'], dopql(['encode', '-t', 'Hello world!']))).toBe('Hello world!');

  const text = 'enough for several blocks, and so for workers\n'.repeat(10_000);
  dopql(['compress', '-1', '--threads', '2', '-o', 'text.bz2'], text);
  expect(dopql(['decompress', 'text.bz2']) === text).toBe(true);
});
