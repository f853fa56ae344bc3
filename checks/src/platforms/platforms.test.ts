/** The packed packages on Windows, arm64 and big-endian s390x, compared with this machine. */
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Sandbox } from '../release/project.js';
import { cli, libraries, run } from '../release/workspace.js';
import { listCalls } from './calls.js';
import { ARM64, EmulatedNode, S390X, WINDOWS } from './hosts.js';

const MAIN = 'node_modules/@dopql/cli/dist/main.cjs';
const REFUSAL = 'big-endian hosts are not supported';
const WITH_AND_WITHOUT_WEBASSEMBLY = [
  ['with', []],
  ['without', ['--import', 'data:text/javascript,delete globalThis.WebAssembly']],
];
const EXERCISE = `import { tryCalls, tryStreams, tryWorkers } from './exercise.mjs';
  console.log(JSON.stringify([...await tryCalls(), ...await tryStreams(), ...await tryWorkers()]));`;

let sandbox;
let project;
/** What each call gives on this machine. */
let expected;

beforeAll(() => {
  sandbox = new Sandbox();
  project = sandbox.install([
    '--offline',
    ...[...libraries, cli].map((one) => sandbox.tarball(one)),
  ]);
  for (const [from, to] of [
    ['../release/exercise.js', 'exercise.mjs'],
    ['replay.js', 'replay.mjs'],
    ['windows-files.js', 'windows-files.mjs'],
  ]) {
    copyFileSync(new URL(from, import.meta.url), join(project, to));
  }
  writeFileSync(join(project, 'run-exercise.mjs'), EXERCISE);
  writeFileSync(join(project, 'calls.json'), listCalls());
  expected = JSON.parse(run(project, [process.execPath, 'replay.mjs']));
  // A call that fails everywhere would compare nothing. Give it a row in valid-arguments.js.
  expect(expected.filter(({ error }) => error)).toEqual([]);
});
afterAll(() => sandbox?.remove());

/** Declares the checks of one host. `evaluate` runs its Node in the project, and parses the output. */
function onHost(name, host, declare) {
  describe.skipIf(host.isSkipped)(name, () => {
    let node;
    beforeAll(() => void (node = new EmulatedNode(host, join(sandbox.folder, host.emulator[0]))));
    afterAll(() => node?.stop());
    function evaluate(...args) {
      const { status, stdout, stderr } = node.run(project, args);
      expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
      return JSON.parse(stdout);
    }
    declare(evaluate, (cwd, args) => node.run(cwd, args));
  });
}

function librariesWork(evaluate) {
  it('every export gives the same result as here', () => {
    expect(evaluate('replay.mjs')).toEqual(expected);
  });

  it('calls, streams and workers work', () => {
    expect(evaluate('run-exercise.mjs')).toEqual([]);
  });
}

onHost('on Windows, under Wine', WINDOWS, (evaluate) => {
  librariesWork(evaluate);

  it("the CLI follows Windows's rules for files", () => {
    const results = Object.entries(evaluate('windows-files.mjs', MAIN));
    expect(results).not.toEqual([]);
    for (const [scene, result] of results)
      expect.soft(result, `${scene}\n${result}`).toBe('passed');
  });
});

onHost('on arm64, under qemu', ARM64, librariesWork);

onHost('on s390x, under qemu', S390X, (evaluate, runNode) => {
  it.each(WITH_AND_WITHOUT_WEBASSEMBLY)(
    'every export gives the same result as here or refuses, %s WebAssembly',
    (_, flags) => {
      const outcomes = evaluate(...flags, 'replay.mjs');
      const refusal = `CodecError UNSUPPORTED_PLATFORM: ${REFUSAL}`;
      expect(outcomes).toEqual(
        expected.map(({ path, hash }, i) =>
          outcomes[i].error ? { path, error: refusal } : { path, hash },
        ),
      );
    },
  );

  it.each([[['gzip', 'a']], [['base85', 'a', '-fo', 'b']]])('dopql %j touches no file', (args) => {
    const folder = mkdtempSync(join(project, 'run-'));
    for (const name of ['a', 'b']) writeFileSync(join(folder, name), name);
    const outcome = runNode(folder, [join(project, MAIN), ...args]);
    expect(outcome).toEqual({ status: 1, stdout: '', stderr: `dopql: ${REFUSAL}\n` });
    const contents = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
    expect(contents).toEqual(['a', 'b']);
  });
});
