/**
 * Reads whichever of the three formats the first two bytes show. gzip's magic would be an invalid
 * block in raw DEFLATE. A zlib header would be a stored block with stray bits set, which no encoder writes.
 */
import { GZIP_MAGIC } from '../format.js';
import { gzipReader } from './gzip.js';
import type { Inflater, Reading } from './inflater.js';
import { isGzipMagic, isZlibHeader } from './signatures.js';
import { rawReader, zlibReader, type Reader } from './wrappers.js';

export const autoReader: Reader = {
  name: 'auto',
  read(inflater, options) {
    // Each reader checks its options now, and does nothing more unless it is chosen.
    const readers = [gzipReader, zlibReader, rawReader];
    return readChosen(inflater, new Map(readers.map((one) => [one, one.read(inflater, options)])));
  },
  *continues(inflater, options) {
    const reader = readerFor(inflater.signature);
    // With no header and no checksum, a short prefix of any file may happen to be valid raw data.
    if (reader === rawReader && !options.onTrailingData) {
      const advice = '; it may not be compressed data at all. Set onTrailingData to accept it';
      const what = 'no gzip or zlib header, and more input after raw DEFLATE data';
      throw inflater.error('INVALID_DATA', what, 0, 'onTrailingData', advice);
    }
    return reader.continues ? yield* reader.continues(inflater, options) : false;
  },
  statedLength: (input) => readerFor(input).statedLength?.(input),
};

function* readChosen(inflater: Inflater, choices: Map<Reader, Reading>): Reading {
  yield* inflater.has(2);
  yield* choices.get(readerFor(inflater.signature)) as Reading;
}

function readerFor(start: ArrayLike<number>): Reader {
  if (isGzipMagic(start[0], start[1])) return gzipReader;
  if (isZlibHeader(start[0], start[1])) return zlibReader;
  // Half of the magic is a gzip file that is cut off.
  return start.length === 1 && start[0] === GZIP_MAGIC[0] ? gzipReader : rawReader;
}
