/** The packed packages and the packed CLI on each version of Node. packages.test.ts adds the examples. */
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { proseBytes } from '@dopql/internal/samples';
import { runTool, sameBytes } from '@dopql/internal/testing';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { NODE_VERSIONS, nodeOf } from './node-versions.js';
import { Sandbox } from './project.js';
import { cli, libraries } from './workspace.js';

const MESSAGE = 'Héllo world!';
/** Long enough for workers to start, at the levels below. */
const TEXT = proseBytes(1_200_000);

const sandbox = new Sandbox();
let project;
beforeAll(() => {
  project = sandbox.install([
    '--offline',
    ...[...libraries, cli].map((one) => sandbox.tarball(one)),
  ]);
  copyFileSync(new URL('exercise.js', import.meta.url), join(project, 'exercise.mjs'));
});
afterAll(() => sandbox.remove());

describe.each(NODE_VERSIONS)('on Node %i', (major) => {
  let folder;
  beforeAll(() => {
    folder = mkdtempSync(join(project, 'run-'));
    writeFileSync(join(folder, 'text'), TEXT);
  });

  /** Standard error must stay empty, so a deprecation warning fails the check too. */
  function node(args, input) {
    const options = { cwd: folder, input, maxBuffer: 2 ** 28 };
    const { status, stdout, stderr } = spawnSync(nodeOf(major), args, options);
    expect({ status, stderr: String(stderr) }).toEqual({ status: 0, stderr: '' });
    return stdout;
  }
  function evaluate(source) {
    writeFileSync(join(folder, 'main.mjs'), source);
    return JSON.parse(node(['main.mjs']));
  }
  const dopql = (args, input) => node([join(project, 'node_modules/.bin/dopql'), ...args], input);

  it('every entry loads by import and by require', () => {
    const entries = libraries.flatMap(({ entries }) => entries);
    const loaded = evaluate(`import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url);
      const names = (exports) => Object.keys(exports).sort().join();
      const entries = [];
      for (const entry of ${JSON.stringify(entries)}) {
        if (names(await import(entry)) === names(require(entry))) entries.push(entry);
      }
      console.log(JSON.stringify({ major: parseInt(process.versions.node), entries }));`);
    expect(loaded).toEqual({ major, entries });
  });

  it('calls, streams and workers work', () => {
    const failures = evaluate(`import { tryCalls, tryStreams, tryWorkers } from '../exercise.mjs';
      const failures = [...await tryCalls(), ...await tryStreams(), ...await tryWorkers()];
      console.log(JSON.stringify(failures));`);
    expect(failures).toEqual([]);
  });

  it('the CLI encodes and decodes a message, also step by step', () => {
    const packed = dopql(['encode', '-t', MESSAGE]);
    expect(String(dopql(['decode'], packed))).toBe(MESSAGE);
    expect(String(dopql(['run'], dopql(['unpack'], packed)))).toBe(MESSAGE);
    expect(String(dopql(['decode'], dopql(['pack'], dopql(['generate'], MESSAGE))))).toBe(MESSAGE);
    expect(String(dopql(['inspect'], packed))).toContain('Payload length');
  });

  it.each([
    ['bzip2', '-1', 'text.bz2'],
    ['gzip', '-9', 'text.gz'],
  ])('the CLI and %s read each other', (tool, level, file) => {
    dopql(['compress', level, '--threads', '2', '-o', file, 'text']);
    const ours = readFileSync(join(folder, file));
    expect(sameBytes(runTool(tool, ['-d'], ours), TEXT)).toBe(true);
    expect(sameBytes(dopql(['decompress', file]), TEXT)).toBe(true);
    expect(sameBytes(dopql([tool, '-d'], runTool(tool, ['-1'], TEXT)), TEXT)).toBe(true);
  });

  it('the CLI writes Base85, and analyzes a file', () => {
    expect(String(dopql(['base85', '-d'], dopql(['base85'], MESSAGE)))).toBe(MESSAGE);
    expect(String(dopql(['analyze'], TEXT.subarray(0, 5000)))).toMatch(/^bz2 +\d/m);
  });
});
