/** Many streams and calls at once: the instances, threads and memory that they take. */
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { launchChromium } from '../release/browser.js';
import { run } from '../release/workspace.js';
import { CODECS } from './codecs.js';

const folder = fileURLToPath(new URL('.', import.meta.url));
/** Four for the leases of each direction, and a few that a garbage collection may have dropped. */
const HANDFUL = 20;

/** Bundles the body of an async function into an expression for its result. */
function bundle(body, platform) {
  const contents = `import { proseBytes } from '@dopql/internal/samples';
    import { CODECS } from './codecs.js';
    import { countInstances, openStreams } from './open-streams.js';
    const instances = countInstances();
    globalThis.result = (async () => { ${body} })();`;
  const stdin = { contents, resolveDir: folder };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    write: false,
    platform,
    format: 'iife',
  });
  return `${outputFiles[0].text}; globalThis.result`;
}

function inNode(body) {
  const script = `${bundle(body, 'node')}.then((result) => console.log(JSON.stringify(result)));`;
  return JSON.parse(run(folder, ['node', '--expose-gc', '-'], script));
}

it('600 short gzip streams, 20 at a time, share a handful of instances', () => {
  const { right, made } = inNode(`
    const { gzip } = require('@dopql/deflate/node');
    const { buffer } = require('node:stream/consumers');
    const { setImmediate } = require('node:timers/promises');
    let right = 0;
    await Promise.all(Array.from({ length: 20 }, async (_, seed) => {
      const text = proseBytes(4000, seed + 1);
      for (let i = 0; i < 30; i++) {
        const encoder = gzip.createEncodeStream();
        const output = buffer(encoder.pipe(gzip.createDecodeStream()));
        encoder.write(text.subarray(0, 2000));
        if (i % 2) encoder.flush();
        await setImmediate();
        encoder.end(text.subarray(2000));
        if ((await output).equals(text)) right++;
      }
    }));
    return { right, made: instances() };`);
  expect(right).toBe(600);
  expect(made).toBeLessThanOrEqual(HANDFUL);
});

describe.each(Object.keys(CODECS))('open %s streams, each part-way through its data', (name) => {
  it('20,000 in Node are small, and leave fetch working', () => {
    const { made, kilobytesEach, ...outcome } = inNode(`
      const held = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
      const before = held();
      const finish = await openStreams('${name}', 20_000);
      const made = instances();
      const kilobytesEach = (held() - before) / 20_000 / 1000;
      const server = require('node:http').createServer((_, response) => response.end('served'));
      await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
      const page = await (await fetch('http://127.0.0.1:' + server.address().port)).text();
      server.close().closeAllConnections();
      return { made, kilobytesEach, page, right: await finish() };`);
    expect(outcome).toEqual({ page: 'served', right: 20_000 });
    expect(made).toBeLessThanOrEqual(HANDFUL);
    // Node's own web streams take a good part of this.
    expect(kilobytesEach).toBeLessThan(50);
  });

  it("2,000 in Chromium leave room for the page's own WebAssembly", async () => {
    const body = `const finish = await openStreams('${name}', 2000);
      const made = instances();
      const own = Array.from({ length: 50 }, () => new WebAssembly.Memory({ initial: 1 }));
      return { made, own: own.length, right: await finish() };`;
    const browser = await launchChromium();
    try {
      const { made, ...outcome } = await (
        await browser.newPage()
      ).evaluate(bundle(body, 'browser'));
      expect(outcome).toEqual({ own: 50, right: 2000 });
      expect(made).toBeLessThanOrEqual(HANDFUL);
    } finally {
      await browser.close();
    }
  });
});

it.each(['gzip', 'bzip2'])('50 %s calls of 3.5 MB at once share one pool', (name) => {
  const cores = availableParallelism();
  const { right, threads, made, megabytes } = inNode(`
    const { encode, encodeAsync } = CODECS.${name};
    const text = proseBytes(3_500_000);
    const expected = encode(text);
    const before = process.memoryUsage.rss();
    let [threads, right, peak] = [0, 0, 0];
    process.on('worker', () => threads++);
    const onProgress = () => (peak = Math.max(peak, process.memoryUsage.rss()));
    await Promise.all(Array.from({ length: 50 }, async () => {
      const file = await encodeAsync(text, { onProgress });
      right += Buffer.compare(file, expected) === 0;
    }));
    return { right, threads, made: instances(), megabytes: (peak - before) / 1e6 };`);
  expect(right).toBe(50);
  expect(threads).toBeLessThanOrEqual(cores);
  expect(made).toBeLessThanOrEqual(HANDFUL);
  expect(megabytes).toBeLessThan(80 + 30 * cores);
});
