/** The text form of LZ78: a label, a space and a byte for each phrase; a label and a newline last. */
import { ByteReader, ByteWriter } from '@dopql/internal';
import { invalidData } from '../fields.js';
import { Phrases } from './phrases.js';
import { Trie } from './trie.js';

const ZERO = 0x30;
const SPACE = 0x20;
const NEWLINE = 0x0a;

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

function writeLabel(output: ByteWriter, label: number): void {
  if (label >= 10) writeLabel(output, (label / 10) | 0);
  output.writeByte(ZERO + (label % 10));
}

function readLabel(reader: ByteReader, largest: number): number {
  const { bytes, offset } = reader;
  let label = reader.readByte('a label') - ZERO;
  if (!isDigit(bytes[offset])) throw invalidData('the label', offset, 'is not a number');
  while (label > 0 && label <= largest && isDigit(bytes[reader.offset])) {
    label = label * 10 + bytes[reader.offset++] - ZERO;
  }
  if (label > largest) throw invalidData('the label', offset, 'is not known yet');
  return label;
}

export function encodeText(bytes: Uint8Array, maxPhrases: number): Uint8Array<ArrayBuffer> {
  const output = new ByteWriter(bytes.length + 64);
  const trie = new Trie();
  for (let at = 0; ; at = trie.end + 1) {
    const label = trie.match(bytes, at);
    writeLabel(output, label);
    if (trie.end === bytes.length) break;
    output.writeByte(SPACE);
    output.writeByte(bytes[trie.end]);
    // The form cannot say that the trie was cleared. A full one just stops growing.
    if (trie.size < maxPhrases) trie.add(label, bytes[trie.end]);
  }
  output.writeByte(NEWLINE);
  return output.take();
}

export function decodeText(bytes: Uint8Array, limit: number): Uint8Array<ArrayBuffer> {
  const reader = new ByteReader(bytes);
  const output = new ByteWriter(bytes.length, limit);
  const phrases = new Phrases(output);
  for (;;) {
    phrases.repeat(readLabel(reader, phrases.size));
    const separator = reader.readByte('a phrase');
    if (separator === NEWLINE) break;
    if (separator !== SPACE) {
      throw invalidData('the byte', reader.offset - 1, 'is neither a space nor a newline');
    }
    phrases.endWith(reader.readByte('a phrase'));
  }
  reader.expectEnd();
  return output.take();
}
