/** The packed @dopql/deflate in Chromium, beside the browser's own DecompressionStream. */
import { buildSync } from 'esbuild';
import { concatBytes } from '@dopql/internal';
import { proseBytes, randomBytes, repeatedByte } from '@dopql/internal/samples';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { launchChromium } from './browser.js';
import { Sandbox } from './project.js';
import { libraries } from './workspace.js';

const SCRIPT = `import * as deflate from '@dopql/deflate';
  const formats = { 'deflate-raw': deflate, deflate: deflate.zlib, gzip: deflate.gzip };
  const same = (a, b) => a.length === b.length && a.every((byte, i) => byte === b[i]);
  let sample;
  window.setSample = (base64) => {
    sample = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  };
  window.readsBack = async (format, level, length) => {
    const bytes = sample.subarray(0, length);
    const file = new Blob([formats[format].encode(bytes, { level })]);
    const response = new Response(file.stream().pipeThrough(new DecompressionStream(format)));
    return same(new Uint8Array(await response.arrayBuffer()), bytes);
  };
  window.workersAgree = async (format) => {
    const { encode, encodeAsync } = formats[format];
    return same(await encodeAsync(sample, { level: 9, workers: 2 }), encode(sample, { level: 9 }));
  };`;

/** Two segments, with blocks of every form. */
const SAMPLE = concatBytes([
  proseBytes(200_000),
  randomBytes(100_000),
  repeatedByte(200_000),
  proseBytes(50_000),
]);

const sandbox = new Sandbox();
let browser;
let page;
beforeAll(async () => {
  const own = libraries.find(({ name }) => name === '@dopql/deflate');
  const stdin = { contents: SCRIPT, resolveDir: sandbox.install([sandbox.tarball(own)]) };
  const { outputFiles } = buildSync({ stdin, bundle: true, write: false, format: 'iife' });
  browser = await launchChromium();
  page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  await page.evaluate(`setSample('${Buffer.from(SAMPLE).toString('base64')}')`);
});
afterAll(async () => {
  await browser?.close();
  sandbox.remove();
});

describe.each(['deflate-raw', 'deflate', 'gzip'])('%s', (format) => {
  it.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10])(
    'DecompressionStream reads level %i',
    async (level) => {
      for (const length of [0, 1, 100, SAMPLE.length]) {
        expect(await page.evaluate(`readsBack('${format}', ${level}, ${length})`)).toBe(true);
      }
    },
  );

  it('workers write the same bytes', async () => {
    expect(await page.evaluate(`workersAgree('${format}')`)).toBe(true);
  });
});
