import { expect, it } from 'vitest';
import { toPortableTypes } from './portable-types.js';

it.each([
  ['a result', 'f(): Uint8Array<ArrayBuffer>;', "f(): ReturnType<Uint8Array['slice']>;"],
  [
    'a nested one',
    'Promise<Int32Array<ArrayBuffer>[]>',
    "Promise<ReturnType<Int32Array['slice']>[]>",
  ],
  ['an inferred default', 'a: Uint8Array<ArrayBufferLike>;', 'a: Uint8Array;'],
  ['a list of buffers', 'a: ReadonlyArray<ArrayBuffer>;', 'a: ReadonlyArray<ArrayBuffer>;'],
  [
    "an import of Node's",
    "import { Transform } from 'node:stream';",
    `/// <reference types="node" />\nimport { Transform } from 'node:stream';`,
  ],
])('%s', (_, declarations, portable) => {
  expect(toPortableTypes(declarations)).toBe(portable);
});
