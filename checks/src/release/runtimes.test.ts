/** The packed packages where globals are missing, or objects come from another realm. */
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { BROWSERS } from './browser.js';
import { Sandbox } from './project.js';
import { libraries, run } from './workspace.js';

const TOOLS = ['workerd@1', 'jest@30', 'jest-environment-jsdom@30'];

const sandbox = new Sandbox();
let project;
beforeAll(() => {
  project = sandbox.install([...TOOLS, ...libraries.map((one) => sandbox.tarball(one))]);
  copyFileSync(new URL('exercise.js', import.meta.url), join(project, 'exercise.mjs'));
});
afterAll(() => sandbox.remove());

function build(contents, options) {
  const stdin = { contents, resolveDir: project };
  return buildSync({ stdin, bundle: true, write: false, ...options }).outputFiles[0].text;
}

const save = (name, text) => writeFileSync(join(project, name), text);
const tool = (name, ...args) => run(project, [join(project, 'node_modules/.bin', name), ...args]);

it('exercise.js imports every published library', () => {
  const source = readFileSync(join(project, 'exercise.mjs'), 'utf8');
  expect(libraries.map(({ name }) => name).filter((name) => !source.includes(`'${name}'`))).toEqual(
    [],
  );
});

it.each([
  ['2023-03-01', 'undefined'],
  ['2025-10-01', 'function'],
])('they work in workerd at compatibility date %s, where WeakRef is %s', (date, weakRef) => {
  const worker = `import { tryCalls, tryStreams } from './exercise.mjs';
    export default { async test() {
      console.log(JSON.stringify([typeof WeakRef, ...await tryCalls(), ...await tryStreams()]));
    } };`;
  save('worker.js', build(worker, { format: 'esm', conditions: ['workerd'] }));
  save(
    'config.capnp',
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      modules = [(name = "worker", esModule = embed "worker.js")], compatibilityDate = "${date}"))]);`,
  );
  expect(JSON.parse(tool('workerd', 'test', 'config.capnp'))).toEqual([weakRef]);
});

it('they work in Jest with jsdom, which has no TextEncoder', () => {
  const test = `import { tryCalls } from './exercise.mjs';
    test('every package', async () => {
      expect([typeof TextEncoder, ...await tryCalls()]).toEqual(['undefined']);
    }, 120_000);`;
  save('packages.test.js', build(test, { format: 'cjs', packages: 'external' }));
  const report = JSON.parse(tool('jest', '--env', 'jsdom', '--json', '--no-cache'));
  expect(report.numPassedTests).toBe(1);
});

it.each(Object.keys(BROWSERS))(
  "in %s they use workers, and take a resizable buffer and an iframe's bytes and signal",
  async (name) => {
    const script = `import { tryCalls, tryStreams, tryWorkers } from './exercise.mjs';
    const frame = document.body.appendChild(document.createElement('iframe')).contentWindow;
    function resizable(bytes) {
      const copy = new Uint8Array(new ArrayBuffer(bytes.length, { maxByteLength: 2 ** 24 }));
      copy.set(bytes);
      return copy;
    }
    const replies = new Set();
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        this.addEventListener('message', ({ data }) => Object.keys(data).forEach((key) => replies.add(key)));
      }
    };
    window.failures = Promise.all([
      tryWorkers().then((failures) => (replies.has('result') && replies.has('output') ? failures : ['no worker replied'])),
      tryCalls(resizable),
      tryCalls((bytes) => new frame.Uint8Array(bytes)),
      tryStreams(frame.AbortController),
    ]);`;
    const browser = await BROWSERS[name]();
    try {
      const page = await browser.newPage();
      await page.addScriptTag({ content: build(script, { format: 'iife', minify: true }) });
      expect(await page.evaluate('failures')).toEqual([[], [], [], []]);
    } finally {
      await browser.close();
    }
  },
);

it('in Node a synchronous loop of large calls holds flat memory', () => {
  save(
    'loop.mjs',
    `import { encode } from '@dopql/bwt';
    const bytes = new Uint8Array(15e6).map((_, i) => (i * i) % 251);
    const held = [];
    for (let turn = 0; turn < 6; turn++) {
      encode(bytes.subarray(0, 1.5e6));
      encode(bytes);
      gc();
      gc();
      held.push(process.memoryUsage().external / 1e6);
    }
    console.log(held[5] - held[0]);`,
  );
  const growth = JSON.parse(run(project, ['node', '--expose-gc', 'loop.mjs']));
  // Each turn's large instance takes 80 MB.
  expect(growth).toBeLessThan(40);
});
