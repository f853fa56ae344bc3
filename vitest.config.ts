import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/**
 * The CLI's test files take longest, so they should not start last. They also start the most
 * processes, and that costs more from a worker whose memory other tests have grown.
 */
class CliFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number =>
      moduleId.includes('/apps/cli/') ? 0 : 1;
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

const setupFiles = ['tooling/vitest/require-build.js', 'packages/internal/testing/setup.ts'];
const shared = {
  // Generous, since no test measures time and CI machines may be busy.
  testTimeout: 120_000,
  hookTimeout: 120_000,
  // A new process costs more than most test files do. setup.ts keeps the files apart instead.
  isolate: false,
};

export default defineConfig({
  // rebuild.js watches the sources of these.
  server: { watch: { ignored: ['**/dist/**', '**/src/generated/**', '**/.turbo/**'] } },
  test: {
    globalSetup: ['tooling/vitest/rebuild.js'],
    // The default leaves a core to the main process, which is mostly idle.
    maxWorkers: availableParallelism(),
    sequence: { sequencer: CliFirst },
    projects: [
      {
        test: {
          ...shared,
          name: 'wasm',
          include: ['{packages/*,apps/*,bench,tooling}/src/**/*.test.ts'],
          setupFiles,
        },
      },
      {
        // Every package's tests run a second time with WebAssembly turned off.
        test: {
          ...shared,
          name: 'plain',
          include: ['packages/*/src/**/*.test.ts'],
          setupFiles: [...setupFiles, 'packages/internal/testing/no-webassembly.ts'],
        },
      },
    ],
  },
});
