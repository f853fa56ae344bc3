import { ESLint } from 'eslint';
import { expect, it } from 'vitest';
import { root } from './workspace.js';

it.each([
  ['packages/container', '@dopql/bwt', true],
  ['packages/bwt', '@dopql/internal', true],
  ['apps/cli', '@dopql/container', true],
  ['packages/pako-core', '@dopql/deflate', true],
  ['packages/pako1-compat', '@dopql/pako-core', true],
  ['packages/pako1-compat', '@dopql/pako-compat', false],
  ['packages/bwt', '@dopql/pako-core', false],
  ['packages/pako-compat', 'node:zlib', false],
  ['packages/catalog', '@dopql/pako-compat', false],
  ['packages/bwt', '@dopql/container', false],
  ['packages/huffman', '@dopql/bzip2', false],
  ['packages/container', '@dopql/catalog', false],
  ['packages/container', '@dopql/cli', false],
  ['packages/internal', '@dopql/mtf', false],
  ['packages/mtf', 'node:fs', false],
  ['packages/mtf', '../../bwt/src/index.js', false],
  ['apps/cli', '@dopql/internal', false],
  ['apps/playground', '@dopql/vm/src/parse.js', false],
  ['packages/bzip2', '@dopql/internal/node-stream', false],
  ['packages/bzip2', './node.js', false],
  ['packages/bzip2', 'node:stream', true, 'node'],
  ['packages/bzip2', '@dopql/internal/node-stream', true, 'node'],
  ['packages/bzip2', '@dopql/catalog', false, 'node'],
])('%s may import %s: %s', async (folder, specifier, allowed, file = 'example') => {
  const filePath = `${folder}/src/${file}.ts`;
  const [{ messages }] = await new ESLint({ cwd: root }).lintText(`import '${specifier}';\n`, {
    filePath,
  });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(allowed ? [] : ['no-restricted-imports']);
});
