/**
 * Builds the CLI for a quick start: CommonJS, which Node loads faster than ES modules, and one
 * self-contained file for each command, so that a run parses only what it needs.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { parse } from 'node:path';
import { defineConfig, type Options } from 'tsup';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

/** The files that are imported on demand. */
const lazyFiles = [
  ...readdirSync('src/commands')
    .filter((file) => !file.endsWith('.test.ts'))
    .map((file) => `src/commands/${file}`),
  'src/dc3.ts',
];

const separateLazyFiles: Plugin = {
  name: 'separate-lazy-files',
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ kind, path }) =>
      kind === 'dynamic-import' ? { path: `./${parse(path).name}.cjs`, external: true } : undefined,
    );
  },
};

/** commander loads this slow module at once, but needs it only to spawn subcommands; we have none. */
const lazyChildProcess: Plugin = {
  name: 'lazy-child-process',
  setup(build) {
    build.onLoad({ filter: /commander[\\/]lib[\\/]command\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(
        "require('node:child_process')",
        '{ spawn: (...args) => $&.spawn(...args) }',
      ),
    }));
  },
};

export default defineConfig({
  entry: Object.fromEntries(['src/main.ts', ...lazyFiles].map((file) => [parse(file).name, file])),
  format: 'cjs',
  target: 'node20',
  minify: true,
  clean: true,
  silent: true,
  removeNodeProtocol: false,
  esbuildPlugins: [separateLazyFiles, lazyChildProcess],
  esbuildOptions(options) {
    options.supported = { 'dynamic-import': false };
  },
  async onSuccess() {
    // Bundled code travels with its licence.
    await copyFile('node_modules/commander/LICENSE', 'dist/LICENSE.commander');
    await copyFile(
      'node_modules/@dopql/catalog/node_modules/crc-32/LICENSE',
      'dist/LICENSE.crc-32',
    );
  },
});
