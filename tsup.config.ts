/** The build of every library package: one ESM, CJS and types file for each entry of `exports`. */
import { readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';

const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as {
  name: string;
  exports: object;
};
// A pattern is another name for an entry.
const entry = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json' && !path.includes('*'))
  .map((path) => `src/${path === '.' ? 'index' : path.slice('./'.length)}.ts`);

/** Programs assign to pako's exports, and mock them, but esbuild's are read-only getters. */
const WRITABLE_EXPORTS = `module.exports = module.exports.default;
Object.defineProperty(module.exports, '__esModule', { value: true }).default = module.exports;`;

export default defineConfig({
  entry,
  format: ['esm', 'cjs'],
  target: 'es2022',
  platform: 'neutral',
  // For `/node` entries. ESLint keeps these imports out of all others.
  external: [/^node:/],
  removeNodeProtocol: false,
  // Each entry stands alone, so that loading one is loading one file.
  splitting: false,
  footer: ({ format }) =>
    format === 'cjs' && manifest.name.includes('pako') ? { js: WRITABLE_EXPORTS } : undefined,
  dts: {
    compilerOptions: {
      // These are private, so their types are bundled as their code is.
      paths: {
        '@dopql/internal': ['../internal/src/index.ts'],
        '@dopql/internal/*': ['../internal/src/*.ts', '../internal/src/*/index.ts'],
        '@dopql/sources': ['../sources/src/index.ts'],
        '@dopql/pako-core': ['../pako-core/src/index.ts'],
        '@dopql/pako-core/*': ['../pako-core/src/*.ts'],
      },
      // Checking would double the time, and is the `typecheck` task's job.
      noCheck: true,
    },
  },
  clean: true,
  silent: true,
});
