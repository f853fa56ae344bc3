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
  // Each entry stands alone, so that loading one is loading one file.
  splitting: false,
  // internal is private, so its types are bundled as its code is.
  dts: { compilerOptions: { paths: { '@dopql/internal': ['../internal/src/index.ts'] } } },
  clean: true,
  silent: true,
});
