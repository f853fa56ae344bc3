/** A pending call keeps its process alive, and an abandoned one does not. A test runner would hide both. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

const cwd = fileURLToPath(new URL('.', import.meta.url));

function linesOf(...args) {
  // Reached only by a process that would never end.
  const { status, stdout, stderr } = spawnSync('node', args, {
    cwd,
    encoding: 'utf8',
    timeout: 300_000,
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout.trim().split('\n');
}

it.each(['deflate/gzip', 'bzip2'])('a call of %s after an aborted one finishes', (entry) => {
  const script = `const { encodeAsync } = require('@dopql/${entry}');
    const input = require('node:crypto').randomBytes(8e6);
    const controller = new AbortController();
    encodeAsync(input, { workers: 2, signal: controller.signal, onProgress: () => controller.abort() })
      .catch(() => encodeAsync(input, { workers: 2 }))
      .then(() => console.log('finished'));`;
  expect(linesOf('--input-type=commonjs', '-e', script)).toEqual(['finished']);
});

it('every call ends before its process does, among aborts and dying workers', () => {
  const outcomes = new Set();
  for (let seed = 1; seed <= 6; seed++) {
    const lines = linesOf('--import=tsx', 'exit-scenario.js', `${seed}`);
    expect(lines.pop(), `seed ${seed}`).toBe('finished');
    for (const line of lines) outcomes.add(line);
  }
  // A worker's death may come just before an abort.
  outcomes.delete('aborted:WORKER_FAILED');
  expect([...outcomes].sort()).toEqual([
    'aborted:ABORTED',
    'alone:right',
    'exposed:WORKER_FAILED',
    'exposed:right',
  ]);
});
