/** Runs the built CLI as a user does, each test in a folder of its own. */
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, expect, onTestFinished } from 'vitest';

export const MAIN = fileURLToPath(new URL('../dist/main.cjs', import.meta.url));

let cwd;
beforeEach(() => void (cwd = mkdtempSync(join(tmpdir(), 'dopql-cli-'))));
afterEach(() => rmSync(cwd, { recursive: true }));

export const path = (name) => join(cwd, name);
export const write = (name, data) => writeFileSync(path(name), data);
export const read = (name) => readFileSync(path(name));
export const files = () => readdirSync(cwd).sort();

// Extra certificates would only slow each start, and the code cache would write to the real home.
const env = {
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  NODE_DISABLE_COMPILE_CACHE: '1',
  NODE: process.execPath,
  MAIN,
};

function finish(program, args, input = '') {
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    env,
    input,
    maxBuffer: 2 ** 30,
  });
  return { status, bytes: stdout, stdout: String(stdout), stderr: String(stderr) };
}

export const dopql = (args, input, nodeFlags = []) =>
  finish(process.execPath, [...nodeFlags, MAIN, ...args], input);

/** Runs a Bash script in which `dopql` is the CLI. */
export const shell = (script) =>
  finish('bash', ['-c', `set -o pipefail; dopql() { "$NODE" "$MAIN" "$@"; }; ${script}`]);

/** Runs a Python script, for descriptors that Node cannot make. `DOPQL` is the CLI's command. */
export const python = (script) =>
  finish('python3', [
    '-c',
    `import os, pty, socket, subprocess, time
DOPQL = [os.environ['NODE'], os.environ['MAIN']]
${script}`,
  ]);

const MOCK_SCOPE = `import fs from 'node:fs'; import { createRequire } from 'node:module';
  const require = createRequire(process.env.MAIN);`;

/** Runs the CLI after `mock`, a function that is sent as source, has changed `node:fs`, or what it can `require`. */
export const withMock = (mock, args, input) =>
  dopql(args, input, [
    '--import',
    `data:text/javascript,${encodeURIComponent(`${MOCK_SCOPE} (${mock})(fs);`)}`,
  ]);

export function start(args) {
  const child = spawn(process.execPath, [MAIN, ...args], { cwd, env });
  onTestFinished(() => child.kill('SIGKILL'));
  return child;
}

/** Expects success with nothing on standard error, and returns the output. */
export function outputOf({ status, stderr, bytes }) {
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return bytes;
}

export const output = (...call) => outputOf(dopql(...call));

export function expectFailure({ status, stderr }, expectedStatus, cause) {
  expect(stderr).toMatch(/^dopql: .+\n$/);
  expect(stderr).toContain(cause);
  expect(status).toBe(expectedStatus);
}
