/** A folder that lasts for a run of the checks, so that each package is packed or fetched once. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  interface ProvidedContext {
    tarballs: string;
  }
}

export function setup(project: TestProject): () => void {
  const folder = mkdtempSync(join(tmpdir(), 'dopql-tarballs-'));
  project.provide('tarballs', folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
