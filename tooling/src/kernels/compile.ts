/** Runs the AssemblyScript compiler. */
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';

const MEMORY_EXPORTS = 'node_modules/@dopql/internal/assembly/memory.ts';

export interface Compiled {
  binary: Uint8Array;
  /** The compiler's TypeScript declarations of the exports. */
  declarations: string;
}

/** Compiles `entry` with no runtime and no imports. Source tests `ASC_FEATURE_SIMD` for `simd`. */
export async function compile(entry: string, { simd }: { simd: boolean }): Promise<Compiled> {
  const files = new Map<string, string | Uint8Array>();
  const { error, stderr } = await asc.main(
    [
      ...[entry, MEMORY_EXPORTS, '--outFile', 'kernel.wasm', '--bindings', 'raw'],
      ...['-O3', '--noAssert', '--runtime', 'stub', '--use', 'abort='],
      ...(simd ? ['--enable', 'simd'] : ['--disable', 'nontrapping-f2i']),
      // Function names let a profiler say where the time goes.
      ...(simd && process.env.DOPQL_KERNEL_NAMES ? ['--debug'] : []),
    ],
    { readFile: readSource, writeFile: (name, contents) => void files.set(name, contents) },
  );
  if (error) throw new Error(`${entry} does not compile\n${stderr.toString()}`);
  process.stderr.write(stderr.toString());
  return {
    binary: files.get('kernel.wasm') as Uint8Array,
    declarations: files.get('kernel.d.ts') as string,
  };
}

/** ESLint and Prettier reject a decorator on a function, so source writes it as `// @inline`. */
function readSource(name: string, folder: string): string | null {
  const path = resolve(folder, name);
  if (!existsSync(path)) return null;
  return readFileSync(path, 'utf8').replace(/^(\s*)\/\/ @inline$/gm, '$1@inline');
}
