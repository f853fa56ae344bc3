/** LZ77 as textbooks show it: the triples as data. */
import {
  bytesToEncode,
  ByteWriter,
  outputLimit,
  wrongType,
  type BytesOrString,
  type OutputLimitOptions,
} from '@dopql/internal';
import { appendCopy } from '../copy.js';
import { invalidData } from '../fields.js';
import { Matcher } from './matcher.js';
import { readSettings, type Lz77Options, type Lz77Triple } from './settings.js';

export function encodeTriples(input: BytesOrString, options: Lz77Options = {}): Lz77Triple[] {
  const bytes = bytesToEncode(input);
  const matcher = new Matcher(bytes, readSettings(options));
  const triples: Lz77Triple[] = [];
  for (let at = 0; at < bytes.length; at++) {
    const length = matcher.find(at);
    at += length;
    triples.push({ offset: matcher.offset, length, next: at < bytes.length ? bytes[at] : null });
  }
  return triples;
}

export function decodeTriples(
  triples: readonly Lz77Triple[],
  options: OutputLimitOptions = {},
): Uint8Array<ArrayBuffer> {
  if (!Array.isArray(triples)) throw wrongType('the triples', 'an array', triples);
  const output = new ByteWriter(64, outputLimit(options));
  for (let index = 0; index < triples.length; index++) {
    const { offset, length, next } = triples[index] ?? {};
    if (!isWithin(length, 0, Infinity))
      throw invalidData('the triple', index, 'has no valid length');
    if (length === 0 ? offset !== 0 : !isWithin(offset, 1, output.length)) {
      throw invalidData('the triple', index, 'does not point into the bytes before it');
    }
    appendCopy(output, output.length - offset, length);
    if (next === null && index === triples.length - 1) break;
    if (!isWithin(next, 0, 255)) throw invalidData('the triple', index, 'has no next byte');
    output.writeByte(next);
  }
  return output.take();
}

function isWithin(value: unknown, min: number, max: number): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max;
}
