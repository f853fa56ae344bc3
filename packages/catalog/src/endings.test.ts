import { expect, test } from 'vitest';
import { decompressedName, formatOfEnding } from './endings.js';

test.each([
  ['song.flac', 'flac', 'song.wav'],
  ['SONG.WAV.FLAC', 'flac', 'SONG.WAV'],
  ['a.txt.gz', 'gz', 'a.txt'],
  ['A.TGZ', 'gz', 'A.tar'],
  ['a.z', 'Z', 'a'],
  ['a.zz', 'zlib', 'a'],
  ['a.gif-lzw', 'gif-lzw', 'a'],
  ['a.txt', undefined, 'a.txt.out'],
  ['gz', undefined, 'gz.out'],
  ['folder/.gz', undefined, 'folder/.gz.out'],
  ['a.gz/b', undefined, 'a.gz/b.out'],
])('%s is of the format %s, and holds %s', (file, format, name) => {
  expect([formatOfEnding(file), decompressedName(file)]).toEqual([format, name]);
});
