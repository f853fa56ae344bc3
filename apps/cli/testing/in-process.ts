/**
 * `dopql` and `output` as in cli.ts, but without a new process for each run. They suit tests of
 * flags, output and messages. Tests of descriptors, signals, memory and exits need those of cli.ts.
 */
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { afterAll } from 'vitest';
import { dopql as spawned, MAIN, outputOf, path } from './cli.js';

const TIMEOUT_MILLISECONDS = 120_000;

// The CLI is asynchronous, so it runs on a thread while the test waits.
const { port1: results, port2 } = new MessageChannel();
const isDone = new Int32Array(new SharedArrayBuffer(4));
const thread = new Worker(new URL('cli-thread.js', import.meta.url), {
  workerData: { main: MAIN, results: port2, isDone },
  transferList: [port2],
  execArgv: [],
});
afterAll(() => thread.terminate());

function runOnThread(args, input = '') {
  const before = process.cwd();
  process.chdir(path('.'));
  Atomics.store(isDone, 0, 0);
  thread.postMessage({ args, input });
  const outcome = Atomics.wait(isDone, 0, 0, TIMEOUT_MILLISECONDS);
  process.chdir(before);
  if (outcome === 'timed-out') throw new Error(`dopql ${args.join(' ')} did not end`);
  const { status, stdout, stderr } = receiveMessageOnPort(results).message;
  const bytes = Buffer.concat(stdout);
  return { status, bytes, stdout: String(bytes), stderr: String(Buffer.concat(stderr)) };
}

/** Flags for Node need a process after all. */
export const dopql = (args, input, nodeFlags) =>
  nodeFlags ? spawned(args, input, nodeFlags) : runOnThread(args, input);

export const output = (...call) => outputOf(dopql(...call));
