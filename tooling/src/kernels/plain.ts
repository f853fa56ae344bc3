/** Translates a kernel to plain JavaScript with Binaryen's wasm2js. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const WASM2JS = createRequire(import.meta.url).resolve('binaryen/bin/wasm2js');
const FEATURES = ['--enable-bulk-memory', '--enable-sign-ext', '--enable-mutable-globals'];

/** Returns the body of a function that makes a new instance and returns its exports. */
export function toPlainJavaScript(binary: Uint8Array): string {
  const folder = mkdtempSync(join(tmpdir(), 'dopql-kernel-'));
  try {
    const path = join(folder, 'kernel.wasm');
    writeFileSync(path, binary);
    const module = execFileSync(process.execPath, [WASM2JS, path, '-O1', ...FEATURES], {
      encoding: 'utf8',
      maxBuffer: 2 ** 26,
    });
    return toFunctionBody(module);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** wasm2js writes an ES module that is one instance, but each stream needs its own. */
function toFunctionBody(module: string): string {
  const body = module
    .replace(/^import \* as env from 'env';$/m, 'var env = {};')
    .replace(/^export var .*\n/gm, '');
  if (/^(import|export) /m.test(body) || !body.includes('var retasmFunc')) {
    throw new Error('wasm2js wrote a module of an unexpected shape; a kernel may have no imports');
  }
  return `${body}return retasmFunc;`;
}
