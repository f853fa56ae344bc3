import { defineConfig } from 'vitest/config';

const setup = 'packages/internal/testing/setup.ts';
const shared = {
  // Generous, since no test measures time and CI machines may be busy.
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...shared,
          name: 'wasm',
          include: ['{packages/*,apps/*,bench,tooling}/src/**/*.test.ts'],
          setupFiles: [setup],
        },
      },
      {
        // Every package's tests run a second time with WebAssembly turned off.
        test: {
          ...shared,
          name: 'plain',
          include: ['packages/*/src/**/*.test.ts'],
          setupFiles: [setup, 'packages/internal/testing/no-webassembly.ts'],
        },
      },
    ],
  },
});
