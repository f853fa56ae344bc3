/** The build of every library package: one ESM, CJS and types file for each entry of `exports`. */
import { readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';

const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as { exports: object };
const entry = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json')
  .map((path) => `src/${path === '.' ? 'index' : path.slice('./'.length)}.ts`);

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
  dts: {
    compilerOptions: {
      // internal is private, so its types are bundled as its code is.
      paths: {
        '@dopql/internal': ['../internal/src/index.ts'],
        '@dopql/internal/*': ['../internal/src/*.ts', '../internal/src/*/index.ts'],
      },
      // Checking would double the time, and is the `typecheck` task's job.
      noCheck: true,
    },
  },
  clean: true,
  silent: true,
});
