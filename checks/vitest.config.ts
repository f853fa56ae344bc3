import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    root: fileURLToPath(new URL('.', import.meta.url)),
    include: ['src/**/*.test.ts'],
    globalSetup: ['../tooling/vitest/rebuild.js', 'src/release/tarballs.ts'],
    setupFiles: ['../tooling/vitest/require-build.js'],
    // These install, build and fill gigabytes, so one at a time.
    fileParallelism: false,
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
