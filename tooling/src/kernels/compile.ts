/** Runs the AssemblyScript compiler. */
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';
import { entryOf, type KernelName, type Sources } from './files.js';

const MEMORY_EXPORTS = 'node_modules/@dopql/internal/assembly/memory.ts';

export interface Compiled {
  binary: Uint8Array;
  /** The compiler's TypeScript declarations of the exports. */
  declarations: string;
  sources: Sources;
}

/** Compiles with no runtime and no imports. Source tests `ASC_FEATURE_SIMD` for `simd`. */
export async function compile(kernel: KernelName, { simd }: { simd: boolean }): Promise<Compiled> {
  const entry = entryOf(kernel);
  const files = new Map<string, string | Uint8Array>();
  const sources: Sources = new Map();

  function readFile(name: string, folder: string): string | null {
    const path = resolve(folder, name);
    if (!existsSync(path)) return null;
    const text = readFileSync(path, 'utf8');
    sources.set(path, text);
    // ESLint and Prettier reject a decorator on a function, so source writes it as `// @inline`.
    return text.replace(/^(\s*)\/\/ @inline$/gm, '$1@inline');
  }

  const { error, stderr } = await asc.main(
    [
      ...[entry, MEMORY_EXPORTS, '--baseDir', kernel.folder],
      ...['--outFile', 'kernel.wasm', '--bindings', 'raw'],
      ...['-O3', '--noAssert', '--runtime', 'stub', '--use', 'abort='],
      ...(simd ? ['--enable', 'simd'] : ['--disable', 'nontrapping-f2i']),
      // Function names let a profiler say where the time goes.
      ...(simd && process.env.DOPQL_KERNEL_NAMES ? ['--debug'] : []),
    ],
    { readFile, writeFile: (name, contents) => void files.set(name, contents) },
  );
  if (error) throw new Error(`${resolve(kernel.folder, entry)} does not compile\n${stderr}`);
  process.stderr.write(stderr.toString());
  return {
    binary: files.get('kernel.wasm') as Uint8Array,
    declarations: files.get('kernel.d.ts') as string,
    sources,
  };
}
