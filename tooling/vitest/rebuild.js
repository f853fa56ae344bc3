/** Vitest's global setup: before each run, it rebuilds whatever those tests need that is stale. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { distOf, isInputOf, neededBy, survey } from '../outputs.js';
import { fromRoot, ownerOf, readPackages, root } from '../workspace.js';

/** Tests import their own package's source, unless they run its command or import it by name. */
function neededByTest(file, packages) {
  const owner = ownerOf(file, packages);
  const usesOwnDist = owner.bin || readFileSync(file, 'utf8').includes(`from '${owner.name}`);
  return [...neededBy(owner, packages), ...(usesOwnDist ? distOf(owner, packages) : [])];
}

/** Returns whether all of `outputs` are now fresh. */
async function refresh(outputs) {
  if (survey(outputs).stale.length === 0) return true;
  const paths = new Set(outputs.map(({ path }) => path));
  const child = spawn(process.execPath, [join(root, 'tooling/refresh.js'), ...paths], {
    stdio: ['ignore', 2, 2],
  });
  const [status] = await once(child, 'exit');
  return status === 0;
}

/** Makes Vite forget the outputs that it has read, since any process may have rebuilt them. */
function forget(outputs, vitest) {
  const paths = new Set(outputs.map(({ path }) => path));
  for (const { vite } of vitest.projects) {
    for (const file of vite.environments.ssr.moduleGraph.fileToModulesMap.keys()) {
      if (paths.has(fromRoot(join(file, '..')))) vitest.invalidateFile(file);
    }
  }
}

/** @param {import('vitest/node').TestProject} project */
export async function setup(project) {
  const { vitest } = project;
  /** The outputs that each test file needed when it last ran. */
  const needs = new Map();

  async function prepare(tests) {
    const packages = readPackages();
    for (const test of tests) needs.set(test, neededByTest(test, packages));
    const outputs = tests.flatMap((test) => needs.get(test));
    const isBuilt = await refresh(outputs);
    if (!isBuilt && !vitest.config.watch) {
      // A stack would push the compiler's errors off the screen.
      throw Object.assign(new Error('The build failed, so no test was run.'), { stack: '' });
    }
    // To throw would end watch mode, so there require-build.js fails each test file.
    project.provide('isBuilt', isBuilt);
    forget(outputs, vitest);
  }

  await prepare(vitest.state.getPaths());
  project.onTestsRerun((specifications) => prepare(specifications.map(({ moduleId }) => moduleId)));

  // Vitest follows only imports, and those lead to an output, not to its source.
  vitest.vite.watcher.on('all', (event, path) => {
    if (event === 'unlink') needs.delete(path);
    const file = fromRoot(path);
    for (const [test, outputs] of needs) {
      if (outputs.some((output) => isInputOf(output, file))) vitest.watcher.onFileChange(test);
    }
  });
}
