/**
 * Keeps V8's compiled code in the user's cache folder, as Node itself can from version 22 on.
 * V8 checks only the length of the source, and crashes on damaged code. So a cache file has the whole
 * source, and then the code twice: comparing is quicker than loading a checksum.
 */
import * as fs from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

type Wrapper = (module: object, exports: object, require: (id: string) => unknown) => void;

const { env, versions, arch, pid } = process;
const user = process.geteuid?.();
const OTHERS_MAY_WRITE = 0o022;
const loadPlainly = require;
const saves: (() => void)[] = [];
const modules = new Map<string, { exports: object }>();

/** Nothing on Windows, in other runtimes, or in another user's home, as under `sudo`. */
function cacheFolder(): string | undefined {
  const base = env.XDG_CACHE_HOME || env.HOME;
  if (env.NODE_DISABLE_COMPILE_CACHE || versions.bun || versions.deno || !base) return undefined;
  const isOwn = base.startsWith('/') && quietly(() => fs.statSync(base).uid === user);
  return isOwn ? join(base, env.XDG_CACHE_HOME ? 'dopql' : '.cache/dopql') : undefined;
}

/** No fault of the cache may fail a run. */
function quietly<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function readCache(path: string, source: Buffer): Buffer | undefined {
  const descriptor = fs.openSync(path, 'r');
  try {
    const { uid, mode } = fs.fstatSync(descriptor);
    if (uid !== user || mode & OTHERS_MAY_WRITE) return undefined;
    const saved = fs.readFileSync(descriptor);
    const middle = (source.length + saved.length) >> 1;
    const code = saved.subarray(source.length, middle);
    const isValid =
      source.equals(saved.subarray(0, source.length)) && code.equals(saved.subarray(middle));
    return isValid ? code : undefined;
  } finally {
    fs.closeSync(descriptor);
  }
}

function saveCache(folder: string, path: string, source: Buffer, script: Script): void {
  const temporary = `${path}.${pid}`;
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const descriptor = fs.openSync(temporary, 'wx', 0o600);
  try {
    const code = script.createCachedData();
    fs.writeFileSync(descriptor, Buffer.concat([source, code, code]));
    fs.renameSync(temporary, path);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** By the end of a run, the functions that it used are compiled too. */
function saveAtExit(save: () => void): void {
  if (saves.push(save) > 1) return;
  process.once('exit', (status) => status === 0 && saves.forEach(quietly));
}

/** Like `require`, for the bundles in this folder and what they load. */
export function requireCached(id: string, folder = cacheFolder()): unknown {
  if (!folder || !id.startsWith('./')) return loadPlainly(id);
  const known = modules.get(id);
  if (known) return known.exports;

  const filename = join(__dirname, id);
  const source = fs.readFileSync(filename);
  const path = join(folder, `${id}-${versions.v8}-${arch}`);
  const cachedData = quietly(() => readCache(path, source));
  const script = new Script(`(function (module, exports, require) {${source}\n})`, {
    filename,
    cachedData,
  });
  if (!cachedData || script.cachedDataRejected)
    saveAtExit(() => saveCache(folder, path, source, script));

  const module = { exports: {} };
  modules.set(id, module);
  (script.runInThisContext() as Wrapper)(module, module.exports, (inner) =>
    requireCached(inner, folder),
  );
  return module.exports;
}
