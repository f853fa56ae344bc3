/** JSZip writes and reads a ZIP file of one entry, with each implementation in the place of pako. */
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { unzipSync } from 'fflate';
import type JSZip from 'jszip';
import { assertSame, benchCase, type Case } from '../case.js';
import { largeInputs, standardInputs } from '../inputs.js';

const require = createRequire(import.meta.url);
const ENTRY = 'data';

/** A separate copy of JSZip, whose `require('pako')` gives the module at `path`. */
function loadJsZip(path?: string): JSZip {
  const main = require.resolve('jszip');
  const ownPako = createRequire(main).resolve('pako');
  require(path ?? ownPako);
  if (path) require.cache[ownPako] = require.cache[path];
  const library = require(main) as JSZip;
  for (const loaded of Object.keys(require.cache)) {
    if (loaded === ownPako || loaded.startsWith(dirname(main))) {
      Reflect.deleteProperty(require.cache, loaded);
    }
  }
  return library;
}

/** JSZip depends on pako 1, so the override gives it pako1-compat. */
const onCompat = loadJsZip(require.resolve('@dopql/pako1-compat'));
const onPako1 = loadJsZip();
const onPako2 = loadJsZip(require.resolve('pako'));

const write = (Zip: JSZip) => (bytes: Uint8Array) =>
  new Zip().file(ENTRY, bytes).generateAsync({ type: 'uint8array', compression: 'DEFLATE' });

const read = (Zip: JSZip) => async (file: Uint8Array) =>
  (await Zip.loadAsync(file)).file(ENTRY)?.async('uint8array');

export const cases: Case[] = [standardInputs[0], ...largeInputs].flatMap(([name, input]) => [
  benchCase<Uint8Array>({
    name: `JSZip writes, ${name}`,
    input,
    run: write(onCompat),
    check: (file) => assertSame(unzipSync(file as Uint8Array)[ENTRY], input()),
    reportSize: true,
    peers: [
      { name: 'JSZip on pako 1', run: write(onPako1), target: 2, goal: 3 },
      { name: 'JSZip on pako 2', run: write(onPako2) },
    ],
  }),
  benchCase<Uint8Array>({
    name: `JSZip reads, ${name}`,
    input: () => write(onPako1)(input()),
    bytes: () => input().length,
    run: read(onCompat),
    check: (result) => assertSame(result, input()),
    peers: [
      { name: 'JSZip on pako 1', run: read(onPako1), target: 1.5, goal: 2 },
      { name: 'JSZip on pako 2', run: read(onPako2) },
    ],
  }),
]);
