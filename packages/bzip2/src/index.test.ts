import { fileURLToPath } from 'node:url';
import { fromUtf8, runTool } from '@dopql/internal/testing';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';

/** Bundles a user's program, which imports the built package by its name. */
async function bundle(contents, options) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('..', import.meta.url)) },
    bundle: true,
    minify: true,
    write: false,
    ...options,
  });
  return outputFiles[0];
}

describe.runIf(typeof WebAssembly === 'object')('a bundle', () => {
  it.each([
    ['decode', 1, false],
    ['encode', 1, false],
    ['listBlocks, decodeBlock', 1, false],
    ['decodeStream', 1, true],
    ['encode, decodeAsync', 2, true],
  ])('of %s holds %d kernels; workers: %s', async (names, kernels, hasWorkers) => {
    const { text } = await bundle(`export { ${names} } from '@dopql/bzip2';`, { format: 'esm' });
    // Every WebAssembly module opens with these characters in Base64.
    expect(text.match(/AGFzbQ/g)).toHaveLength(kernels);
    expect(text.includes('postMessage')).toBe(hasWorkers);
  });

  it.each([
    ['esm', 'module'],
    ['iife', 'commonjs'],
  ])('runs workers when minified as %s, and lets the process end', async (format, type) => {
    const program = `
      import { decodeAsync, encode, encodeAsync, encodeStream } from '@dopql/bzip2';
      let replies = 0;
      process.on('worker', (worker) => worker.on('message', () => replies++));
      const data = process.getBuiltinModule('node:crypto').randomBytes(1_600_000);
      encodeAsync(data, { level: 1, workers: 2 }).then(async (file) => {
        const back = await decodeAsync(file, { workers: 2 });
        console.log(Buffer.compare(file, encode(data, { level: 1 })), data.compare(back), replies > 32);
        // A stream that is never finished.
        encodeStream({ level: 1, workers: 2 }).writable.getWriter().write(data);
      });`;
    const { contents } = await bundle(program, { format, keepNames: true });
    expect(fromUtf8(runTool(process.execPath, [`--input-type=${type}`], contents))).toBe(
      '0 0 true\n',
    );
  });
});

describe.runIf(typeof WebAssembly === 'object')('a constrained process', () => {
  /** Prints whether the bytes were right, and whether any worker ran. */
  const roundTrip = (workers) => `
    import { decode, decodeAsync, encodeAsync } from '@dopql/bzip2';
    let started = 0;
    process.on('worker', () => started++);
    const data = process.getBuiltinModule('node:crypto').randomBytes(1_600_000);
    const file = await encodeAsync(data, { level: 1, workers: ${workers} });
    const back = await decodeAsync(file, { workers: ${workers} });
    console.log(data.equals(back) && data.equals(decode(file)), started > 0);`;

  it.runIf(process.platform === 'linux').each([
    ['no WebAssembly memory', 2_000_000, 2, false],
    ['the memory of the calling thread alone', 12_000_000, 8, false],
    ['some of the workers', 40_000_000, 16, true],
  ])('works where ulimit -v has room for %s', async (_, kilobytes, workers, hasWorkers) => {
    const { contents } = await bundle(roundTrip(workers), { format: 'esm' });
    const script = `ulimit -v ${kilobytes} && exec "$0" --input-type=module`;
    expect(fromUtf8(runTool('sh', ['-c', script, process.execPath], contents))).toBe(
      `true ${hasWorkers}\n`,
    );
  });

  it('needs no optional global', async () => {
    const names = `WeakRef FinalizationRegistry TextEncoder TextDecoder AbortSignal performance
      structuredClone setImmediate MessageChannel navigator SharedArrayBuffer atob`.split(/\s+/);
    const banner = { js: names.map((name) => `delete globalThis.${name};`).join('') };
    const { contents } = await bundle(roundTrip(2), { format: 'esm', banner });
    expect(fromUtf8(runTool(process.execPath, ['--input-type=module'], contents))).toBe(
      'true true\n',
    );
  });
});
