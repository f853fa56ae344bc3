/** LZ78 in bits: packed, under a header of our own, or bare; see FORMAT.md. */
import { BitWriter, ByteReader, ByteWriter } from '@dopql/internal';
import { BitReader } from '../bit-reader.js';
import { outputFor } from '../copy.js';
import { bitLength, expectPadding, invalidData, lastOffset } from '../fields.js';
import { readLength, readSetting } from '../fields.js';
import { PHRASE_COUNTS, Phrases } from './phrases.js';
import { Trie } from './trie.js';

const VERSION = 1;

export function encodePacked(bytes: Uint8Array, maxPhrases: number): Uint8Array<ArrayBuffer> {
  const output = new ByteWriter(Math.ceil(bytes.length * 0.6) + 64);
  output.writeByte(VERSION);
  output.writeVarint(maxPhrases);
  output.writeVarint(bytes.length);
  return writePhrases(bytes, maxPhrases, output);
}

export function encodeBare(bytes: Uint8Array, maxPhrases: number): Uint8Array<ArrayBuffer> {
  return writePhrases(bytes, maxPhrases, new ByteWriter(Math.ceil(bytes.length * 0.6) + 64));
}

function writePhrases(
  bytes: Uint8Array,
  maxPhrases: number,
  output: ByteWriter,
): Uint8Array<ArrayBuffer> {
  const bits = new BitWriter(output);
  const trie = new Trie();
  for (let at = 0; at < bytes.length; at = trie.end + 1) {
    const label = trie.match(bytes, at);
    bits.write(label, bitLength(trie.size));
    if (trie.end === bytes.length) break;
    bits.write(bytes[trie.end], 8);
    if (trie.size < maxPhrases) trie.add(label, bytes[trie.end]);
    else trie.clear();
  }
  bits.padToByte();
  return output.take();
}

function readLabel(bits: BitReader, largest: number): number {
  const label = bits.read(bitLength(largest), 'a label');
  if (label > largest) throw invalidData('the label', lastOffset(bits), 'is not known yet');
  return label;
}

export function decodePacked(bytes: Uint8Array, limit: number): Uint8Array<ArrayBuffer> {
  const reader = new ByteReader(bytes);
  reader.expectVersion(VERSION, 'LZ78');
  const maxPhrases = readSetting(reader, 'the size of the dictionary', PHRASE_COUNTS);
  const total = readLength(reader, limit);

  const bits = new BitReader(bytes, reader.offset * 8);
  const output = outputFor(total, bytes);
  const phrases = new Phrases(output);
  while (output.length < total) {
    const label = readLabel(bits, phrases.size);
    if (phrases.lengthOf(label) > total - output.length) {
      throw invalidData('the phrase', lastOffset(bits), `goes past the length of ${total} bytes`);
    }
    phrases.repeat(label);
    if (output.length < total) phrases.endWith(bits.read(8, 'a phrase'));
    if (phrases.size > maxPhrases) phrases.clear();
  }
  expectPadding(bits);
  return output.bytes;
}

/** Needs no length: padding has no room for a byte, and as a label it is the empty phrase. */
export function decodeBare(
  bytes: Uint8Array,
  maxPhrases: number,
  limit: number,
): Uint8Array<ArrayBuffer> {
  const bits = new BitReader(bytes);
  const output = new ByteWriter(bytes.length, limit);
  const phrases = new Phrases(output);
  while (bits.remainingBits >= Math.min(8, bitLength(phrases.size))) {
    phrases.repeat(readLabel(bits, phrases.size));
    if (bits.remainingBits < 8) break;
    phrases.endWith(bits.read(8, 'a phrase'));
    if (phrases.size > maxPhrases) phrases.clear();
  }
  expectPadding(bits);
  return output.take();
}
