/** The packed @dopql/deflate in Chromium, under its WebSocket example, and under the type checker. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { concatBytes } from '@dopql/internal';
import { proseBytes, randomBytes, repeatedByte } from '@dopql/internal/samples';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { launchChromium } from './browser.js';
import { EXAMPLE_PACKAGES, examples } from './examples.js';
import { NODE_TYPES, Sandbox } from './project.js';
import { libraries, root, run } from './workspace.js';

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
let project;
beforeAll(() => {
  const own = libraries.find(({ name }) => name === '@dopql/deflate');
  project = sandbox.install([NODE_TYPES, ...EXAMPLE_PACKAGES, sandbox.tarball(own)]);
});
afterAll(() => sandbox.remove());

describe('in Chromium', () => {
  let browser;
  let page;
  beforeAll(async () => {
    const stdin = { contents: SCRIPT, resolveDir: project };
    const { outputFiles } = buildSync({ stdin, bundle: true, write: false, format: 'iife' });
    browser = await launchChromium();
    page = await browser.newPage();
    await page.addScriptTag({ content: outputFiles[0].text });
    await page.evaluate(`setSample('${Buffer.from(SAMPLE).toString('base64')}')`);
  });
  afterAll(() => browser?.close());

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
});

describe('the WebSocket example', () => {
  /** Sends each payload as one frame to the example's server. `ws` reads the echoes. */
  function echoesOf(payloads) {
    const { source } = examples.find(({ name }) => name === 'examples/deflate/websocket.js');
    const script = `${source.slice(0, source.indexOf('// A client'))}
      const client = new WebSocket('ws://127.0.0.1:' + server.address().port);
      const [[{ socket }]] = await Promise.all([once(client, 'upgrade'), once(client, 'open')]);
      const closed = once(client, 'close').then(() => ['closed']);
      for (const hex of ${JSON.stringify(payloads)}) {
        const payload = Buffer.from(hex, 'hex');
        socket.write(Buffer.from([0xc1, 0x80 + payload.length, 0, 0, 0, 0, ...payload]));
        console.log(String((await Promise.race([once(client, 'message'), closed]))[0]));
      }
      client.close();
      server.close();`;
    writeFileSync(join(project, 'frames.mjs'), script);
    return run(project, ['node', 'frames.mjs']).split('\n').slice(0, -1);
  }

  // From RFC 7692, section 7.2.3: "Hello" in a final block, and a match that repeats the last 5 bytes.
  const [FINAL, AGAIN] = ['f348cdc9c90700', 'f200110000'];
  it.each([
    [
      'keeps the window after a final block',
      [`${FINAL}00`, AGAIN, AGAIN],
      ['Hello', 'Hello', 'Hello'],
    ],
    ['reads a final block with no empty block after it', [FINAL, AGAIN], ['Hello', 'Hello']],
    ['reads on after a final block', [FINAL + AGAIN, '00', AGAIN], ['HelloHello', '', 'Hello']],
    ['closes the connection on invalid data', [AGAIN], ['closed']],
  ])('%s', (_, payloads, echoes) => expect(echoesOf(payloads)).toEqual(echoes));
});

it("the Node streams' types mix with other streams, and take node:zlib's options", () => {
  const source = `import { PassThrough, type Transform } from 'node:stream';
    import { createGunzip, createGzip, type ZlibOptions } from 'node:zlib';
    import { gzip, type GzipHeader } from '@dopql/deflate/node';

    let decoder = gzip.createDecodeStream({ highWaterMark: 1 });
    decoder = new PassThrough();
    decoder = createGunzip();
    decoder.close?.();
    export const length: number | undefined = decoder.bytesWritten;

    declare const options: ZlibOptions;
    let encoder = gzip.createEncodeStream(options);
    encoder.flush();
    encoder = createGzip();
    encoder = Object.assign(new PassThrough(), { flush() {} });

    // The README's steps for upgrading.
    let stream: Transform = gzip.createEncodeStream();
    stream = new PassThrough();
    export const header: Pick<GzipHeader, 'name' | 'mtime'> = { name: 'a', mtime: 0 };`;
  writeFileSync(join(project, 'user.mts'), source);
  const flags = ['--strict', '--noEmit', '--skipLibCheck', '--module', 'node16', '--types', 'node'];
  expect(run(project, [join(root, 'node_modules/.bin/tsc'), ...flags, 'user.mts'])).toBe('');
});
