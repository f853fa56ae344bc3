/** Undoes the envelope, Base85 and the header, as a writer with mistakes may have written them. */
import * as base85 from '@dopql/base85';
import { bytesToEncode } from '@dopql/internal';
import { hasEscape, unescapeAll } from '../envelope/html.js';
import { findMagic } from '../envelope/magic.js';
import { findPrefixes } from '../envelope/prefixes.js';
import { readingsOf } from '../envelope/readings.js';
import { View } from '../envelope/view.js';
import { digitCount, MAGIC, SYMBOL_COUNT } from '../format.js';
import { FIELD, HEADER_LENGTH, writeHeader, type Header } from '../header.js';
import { compare, ifValid } from './difference.js';
import { undone, type Search, type Undoings } from './mistakes.js';

/** How much text after the magic is searched. */
export const LONGEST_TEXT = 2 ** 20;

/**
 * What may be the digits after the magic, the most likely first. The reader goes by the header's
 * length field. That may be the mistake, so the other guesses go by the layout of the lines.
 */
export function digitsIn(text: string): string[] {
  const found = new Set<string>();
  for (const group of readingsOf(text, () => undefined)) {
    const contents = group.find(({ fault }) => !fault)?.contents;
    if (contents) found.add(contents.bare().slice(MAGIC.length));
  }
  for (const isHtml of hasEscape(text) ? [true, false] : [false]) {
    const start = findMagic(text, { isHtml, isQuoted: true });
    if (start < 0) continue;
    const rest = text.slice(start, start + LONGEST_TEXT);
    const rawLines = (isHtml ? unescapeAll(rest) : rest)
      .split(/\r\n?|\n/)
      .map((line) => line.trim());
    for (const prefix of [...findPrefixes(new View(text, isHtml, () => undefined), start), '']) {
      const marks = prefix.trim();
      const lines = rawLines.map((line) =>
        line.startsWith(marks) ? line.slice(marks.length).trimStart() : line,
      );
      const blank = lines.indexOf('');
      const short = lines.findIndex((line, at) => at > 0 && line.length < lines[at - 1].length);
      const upTo = (end: number): string => lines.slice(0, end > 0 ? end : undefined).join('');
      for (const part of [upTo(short + 1), upTo(blank), upTo(0), lines[0]]) {
        for (const word of [part.split(/\s/, 1)[0], part.replace(/\s/g, '')]) {
          const digits = /^[!-~]*/.exec(word)?.[0] ?? '';
          if (!digits.startsWith(MAGIC)) continue;
          found.add(digits.slice(MAGIC.length));
          found.add(digits.slice(MAGIC.length).replace(/["'`.,)]{1,3}$/, ''));
        }
      }
    }
  }
  return [...found];
}

export function* undoBase85(digits: string, search: Search): Undoings<Uint8Array> {
  const unframed = digits.replace(/^<~/, '');
  const missing = (5 - (digits.length % 5)) % 5;
  const decoders = {
    rfc1924: () => base85.decode(digits),
    separate: () => {
      const cut = digitCount(HEADER_LENGTH);
      const [header, payload] = [digits.slice(0, cut), digits.slice(cut)];
      return Uint8Array.from([...base85.decode(header), ...base85.decode(payload)]);
    },
    ascii85: () => base85.ascii85.decode(unframed),
    // Z85 has no short groups, but a writer that only swaps the alphabet writes them.
    z85: () => {
      const bytes = base85.z85.decode(digits + '#'.repeat(missing));
      return bytes.subarray(0, bytes.length - missing);
    },
  };
  for (const [variant, decode] of Object.entries(decoders)) {
    search.spend(digits.length);
    const all = ifValid(decode);
    for (let padding = 0; all && padding < 4; padding++) {
      if (padding > 0 && (all.length % 4 !== 0 || all[all.length - padding] !== 0)) break;
      const bytes = all.subarray(0, all.length - padding);
      const made = {
        ascii85: variant === 'ascii85',
        z85: variant === 'z85',
        'separate-base85': variant === 'separate',
        'padded-group': padding > 0,
      };
      yield [
        bytes,
        undone(made, () =>
          compare('Base85 digits', bytesToEncode(base85.encode(bytes)), bytesToEncode(digits)),
        ),
      ];
    }
  }
}

/** A header and its payload. The length field is not checked yet, since its unit may be any. */
export interface Framed extends Header {
  payload: Uint8Array;
}

export function* undoHeader(bytes: Uint8Array): Undoings<Framed> {
  for (const isLast of [false, true]) {
    // Nine code lengths make the header shorter, unless a seventh reserved byte follows.
    for (const size of [HEADER_LENGTH, HEADER_LENGTH - 1, FIELD.reserved]) {
      if (bytes.length <= size) continue;
      const fields = isLast ? bytes.subarray(-size) : bytes.subarray(0, size);
      const payload = isLast ? bytes.subarray(0, -size) : bytes.subarray(size);
      const stated = fields[FIELD.paddingBits];
      const reserved = fields.subarray(size === FIELD.reserved ? size : -6);
      if (stated > 8 || reserved.some((byte) => byte !== 0)) continue;
      const view = new DataView(fields.buffer, fields.byteOffset);
      const written = [...fields.subarray(FIELD.codeLengths, FIELD.reserved)];
      for (const codeLengths of [written, ...withTenthLength(written)]) {
        for (const isLittle of [false, true]) {
          const payloadLength = Number(view.getBigUint64(FIELD.payloadLength, isLittle));
          const index = Number(view.getBigUint64(FIELD.index, isLittle));
          if (Math.max(payloadLength, index) >= 2 ** 40) continue;
          for (const paddingBits of new Set([stated, (8 - stated) % 8])) {
            const header = { payloadLength, paddingBits, index, codeLengths };
            const made = {
              'header-last': isLast,
              'nine-lengths': size === HEADER_LENGTH - 1 || codeLengths !== written,
              'no-reserved': size === FIELD.reserved,
              'used-bits': paddingBits !== stated,
              'little-endian': isLittle,
            };
            yield [
              { ...header, payload },
              undone(made, () =>
                compare('header bytes', [...writeHeader(header), ...payload.subarray(0, 8)], bytes),
              ),
            ];
          }
        }
      }
    }
  }
}

/** A Huffman code is complete, so nine lengths tell the tenth: 1 2 3 leave room for a 3. */
function withTenthLength(lengths: number[]): number[][] {
  const room = lengths.reduce((left, length) => left - (length && 2 ** -length), 1);
  const tenth = -Math.log2(room);
  if (lengths[SYMBOL_COUNT - 1] !== 0 || !Number.isInteger(tenth) || tenth < 1) return [];
  return [[...lengths.slice(0, -1), tenth]];
}
