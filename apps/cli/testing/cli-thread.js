/**
 * The thread behind in-process.ts. It runs the built CLI once for each message, with fresh modules,
 * and with a `process` and a `node:fs` whose standard streams look like pipes.
 */
import { EventEmitter } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { Readable } from 'node:stream';
import { compileFunction } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';

const { main, results, isDone } = workerData;
process.env.NODE_DISABLE_COMPILE_CACHE = '1';
const nodeRequire = createRequire(main);
const PIPE_CAPACITY = 2 ** 16;

/** Each file is compiled once, which is most of the saving. */
const compiled = new Map();

function compile(filename) {
  if (!compiled.has(filename)) {
    const source = fs.readFileSync(filename, 'utf8');
    const scope = ['module', 'exports', 'require', 'process'];
    compiled.set(filename, compileFunction(source.replace(/^#!.*/, ''), scope, { filename }));
  }
  return compiled.get(filename);
}

function* pipeChunks(bytes) {
  for (let at = 0; at < bytes.length;) yield bytes.subarray(at, (at += PIPE_CAPACITY));
}

/** Collects what is written to descriptors 1 and 2 in `written`. */
function fsWithPipes(written) {
  const pipe = Object.assign(fs.statSync(main), { mode: fs.constants.S_IFIFO | 0o600, size: 0 });
  return {
    ...fs,
    fstatSync: (descriptor, ...rest) =>
      descriptor <= 2 ? pipe : fs.fstatSync(descriptor, ...rest),
    writeSync(descriptor, bytes, offset, length, position) {
      if (!written[descriptor]) return fs.writeSync(descriptor, bytes, offset, length, position);
      written[descriptor].push(Buffer.copyBytesFrom(bytes, offset, length));
      return length;
    },
  };
}

function run({ args, input }) {
  const written = { 1: [], 2: [] };
  const events = new EventEmitter();
  const startTime = process.uptime();
  let hasEnded = false;

  function exit(status) {
    if (hasEnded) return;
    hasEnded = true;
    events.emit('exit');
    results.postMessage({ status, stdout: written[1], stderr: written[2] });
    Atomics.store(isDone, 0, 1);
    Atomics.notify(isDone, 0);
  }

  process.removeAllListeners('uncaughtException').on('uncaughtException', (error) => {
    replaced.stderr.write(String(error?.stack));
    exit(1);
  });

  const replaced = {
    argv: [process.execPath, main, ...args],
    stdin: Object.assign(Readable.from(pipeChunks(Buffer.from(input))), { unref() {} }),
    stdout: { write: (text) => written[1].push(Buffer.from(text)) },
    stderr: { write: (text) => written[2].push(Buffer.from(text)) },
    uptime: () => process.uptime() - startTime,
    once: (name, listener) => events.once(name, listener),
    exit,
  };
  const ownProcess = new Proxy(process, {
    get: (_, name) => replaced[name] ?? process[name],
    // The CLI's last act, if it succeeds, is to set `exitCode` to 0.
    set(_, name, value) {
      if (name === 'exitCode' && value === 0) exit(0);
      return true;
    },
  });

  const modules = new Map([
    ['node:fs', { exports: fsWithPipes(written) }],
    ['node:process', { exports: ownProcess }],
  ]);
  function require(specifier) {
    const id = nodeRequire.resolve(specifier);
    if (modules.has(id)) return modules.get(id).exports;
    if (!id.endsWith('.cjs')) return nodeRequire(id);
    const module = { exports: {} };
    modules.set(id, module);
    compile(id)(module, module.exports, require, ownProcess);
    return module.exports;
  }
  require(main);
}

parentPort.on('message', run);
