/**
 * Builds the CLI for a quick start: CommonJS, which Node loads faster than ES modules, and one
 * self-contained file for each command, so that a run parses only what it needs.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { copyFile, writeFile } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { defineConfig, type Options } from 'tsup';
import { entriesFromSource } from '../../tooling/src/kernels/from-source.js';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

/** The files that are imported on demand. */
const lazyFiles = [
  ...readdirSync('src/commands')
    .filter((file) => !file.endsWith('.test.ts'))
    .map((file) => `src/commands/${file}`),
  'src/start.ts',
  'src/advice.ts',
  'src/dc3.ts',
  'src/trace.ts',
];

const separateLazyFiles: Plugin = {
  name: 'separate-lazy-files',
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ kind, path }) =>
      kind === 'dynamic-import' ? { path: `./${parse(path).name}.cjs`, external: true } : undefined,
    );
  },
};

/** Each kernel's plain JavaScript, by the name of the file that it goes to. */
const plainKernels = new Map<string, string>();

/** A kernel's plain JavaScript is most of its text, and runs only where WebAssembly cannot. */
const separatePlainKernels: Plugin = {
  name: 'separate-plain-kernels',
  setup(build) {
    build.onResolve({ filter: /^\.\/plain-.*\.cjs$/ }, ({ path }) => ({ path, external: true }));
    build.onLoad({ filter: /[\\/]src[\\/]generated[\\/][^\\/]+\.js$/ }, async ({ path }) => {
      if (path.endsWith('-script.js')) return undefined;
      const source = readFileSync(path, 'utf8');
      const plain = /^function createPlain\(.*^}$/ms.exec(source)?.[0];
      if (!plain) throw new Error(`${path} has no createPlain`);
      const name = `plain-${parse(join(path, '../../..')).name}-${parse(path).name}.cjs`;
      const module = `'use strict'; module.exports = ${plain}`;
      plainKernels.set(name, (await build.esbuild.transform(module, { minify: true })).code);
      const loader = `const createPlain = (env) => require('./${name}')(env);`;
      return { contents: source.replace(plain, loader) };
    });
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
  esbuildPlugins: [separatePlainKernels, separateLazyFiles, entriesFromSource, lazyChildProcess],
  esbuildOptions(options) {
    options.supported = { 'dynamic-import': false };
  },
  async onSuccess() {
    for (const [name, code] of plainKernels) await writeFile(join('dist', name), code);
    // Bundled code travels with its licence.
    await copyFile('node_modules/commander/LICENSE', 'dist/LICENSE.commander');
  },
});
