import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const NODE_ONLY = {
  regex: '^node:|(^|/)node(-stream|-flush)?(\\.js)?$',
  message: 'Packages also run in browsers. Only a /node entry may need Node.',
};
const APPS = {
  group: ['@dopql/cli', '@dopql/playground', '@dopql/bench'],
  message: 'Nothing imports an app.',
};
const CATALOG = { group: ['@dopql/catalog'], message: 'Only apps import the catalog.' };
const FORMATS = {
  regex: '^@dopql/(container|bzip2|deflate|flac)(/|$)',
  message: 'Formats are built on codecs, not the other way round.',
};
const PAKO_COMPAT = {
  group: ['@dopql/pako*-compat'],
  message: 'This is for programs written for pako. Use @dopql/deflate.',
};
const PAKO_CORE = { group: ['@dopql/pako-core'], message: 'Only the pako packages import this.' };
const ANY_PACKAGE = { group: ['@dopql/*'], message: 'internal imports no other package.' };
const INTERNAL = { regex: '^@dopql/internal$', message: 'Apps use public exports only.' };
const PRIVATE_FILES = {
  regex: '^(\\.\\./)+([\\w-]+/)+(src|dist|assembly)/|^@dopql/[\\w-]+/(src|dist)/',
  message: 'Import another package by its name.',
};

const TESTS = ['**/*.test.ts', '**/*.model.ts', '**/testing/**', '**/e2e/**'];

/** Imports point one way: apps, then formats, then codecs, then internal. */
function forbidImports(files, patterns) {
  return {
    files,
    ignores: TESTS,
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [PRIVATE_FILES, APPS, PAKO_COMPAT, ...patterns] },
      ],
    },
  };
}

export default tseslint.config(
  { ignores: ['**/dist/', '**/generated/', '**/.turbo/', '**/test-results/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    rules: {
      eqeqeq: 'error',
      'max-lines': ['error', { max: 400, skipBlankLines: true }],
    },
  },
  {
    files: ['**/*.ts', '**/*.tsx'],
    ignores: TESTS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    // AssemblyScript has 64-bit integer literals.
    files: ['**/assembly/**'],
    rules: { 'no-loss-of-precision': 'off' },
  },
  forbidImports(['packages/**'], [NODE_ONLY, CATALOG, FORMATS, PAKO_CORE]),
  forbidImports(['packages/catalog/**'], [NODE_ONLY]),
  forbidImports(['packages/pako*/**'], [NODE_ONLY, CATALOG]),
  forbidImports(['packages/internal/**'], [NODE_ONLY, ANY_PACKAGE]),
  forbidImports(['packages/*/src/node{,-flush}.ts'], [CATALOG, FORMATS]),
  forbidImports(['packages/internal/src/node-stream.ts'], [ANY_PACKAGE]),
  forbidImports(['apps/*/src/**'], [INTERNAL]),
);
