import { ESLint } from 'eslint';
import { expect, it } from 'vitest';
import { root } from './workspace.js';

it.each([
  ['packages/container', '@dopql/bwt', true],
  ['packages/bwt', '@dopql/internal', true],
  ['apps/cli', '@dopql/container', true],
  ['packages/bwt', '@dopql/container', false],
  ['packages/huffman', '@dopql/bzip2', false],
  ['packages/container', '@dopql/catalog', false],
  ['packages/container', '@dopql/cli', false],
  ['packages/internal', '@dopql/mtf', false],
  ['packages/mtf', 'node:fs', false],
  ['packages/mtf', '../../bwt/src/index.js', false],
  ['apps/cli', '@dopql/internal', false],
  ['apps/playground', '@dopql/vm/src/parse.js', false],
])('%s may import %s: %s', async (folder, specifier, allowed) => {
  const filePath = `${folder}/src/example.ts`;
  const [{ messages }] = await new ESLint({ cwd: root }).lintText(`import '${specifier}';\n`, {
    filePath,
  });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(allowed ? [] : ['no-restricted-imports']);
});
