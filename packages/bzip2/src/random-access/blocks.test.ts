import { concatBytes } from '@dopql/internal';
import {
  catchCodecError,
  proseBytes,
  sameBytes,
  seededRandom,
  utf8,
} from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { block, bytesThatSpell, stream, streamWithHiddenBlock } from '../decode/writer.model.js';
import { decode, decodeBlock, encode, listBlocks } from '../index.js';

// Each surplus selector adds a bit, which puts the blocks at every offset in a byte.
const TEXTS = Array.from({ length: 12 }, (_, i) => proseBytes(30, i));
const BLOCKS = TEXTS.map((text, i) => block(text, { moreSelectors: '0'.repeat(i) }));
const FILE = stream(BLOCKS);
let offset = 32;
const PLACES = BLOCKS.map(({ bits, crc }) => ({
  bitOffset: (offset += bits.length) - bits.length,
  bitLength: bits.length,
  crc,
}));

function flipped(bit) {
  const bytes = FILE.slice();
  bytes[bit >> 3] ^= 0x80 >> (bit & 7);
  return bytes;
}

describe('listBlocks', () => {
  it('gives the place and CRC of each block', () => {
    expect(listBlocks(FILE)).toEqual(PLACES);
  });

  it('goes on through joined streams', () => {
    expect(listBlocks(concatBytes([FILE, stream([]), FILE]))).toHaveLength(2 * PLACES.length);
  });

  it('lists just the whole blocks of any piece', () => {
    for (let start = 0; start < FILE.length; start++) {
      const piece = FILE.subarray(start, start + 250);
      const expected = PLACES.map((place) => ({
        ...place,
        bitOffset: place.bitOffset - 8 * start,
      })).filter(
        ({ bitOffset, bitLength }) => bitOffset >= 0 && bitOffset + bitLength <= 8 * piece.length,
      );
      expect(listBlocks(piece)).toEqual(expected);
    }
  });

  it('lists no false magic, even as the first of a piece', () => {
    const file = encode(bytesThatSpell(0x314159265359, 250_000, seededRandom(1)), { level: 1 });
    expect(listBlocks(file)).toHaveLength(3);
    expect(listBlocks(file.subarray(5))).toHaveLength(2);
    expect(listBlocks(streamWithHiddenBlock(TEXTS[0]))).toHaveLength(1);
  });

  it.each([
    ['text with a magic', utf8('made by 1AY&SY and others, at some length')],
    ['a stream after a gap', concatBytes([new Uint8Array(3), FILE])],
    ['a bare block', FILE.subarray(4)],
  ])('ends where decode does, before %s', (_, tail) => {
    const file = concatBytes([FILE, tail]);
    expect(decode(file)).toEqual(concatBytes(TEXTS));
    expect(listBlocks(file)).toEqual(PLACES);
    expect(listBlocks(file.subarray(5))).toHaveLength(PLACES.length - 1);
  });

  const joined = (second) => concatBytes([FILE, second]);

  it.each([
    ['a damaged header', joined(flipped(3))],
    ['a damaged first magic', joined(flipped(40))],
    [
      'a block that swallows the end mark',
      joined(
        stream([
          block(TEXTS[0], { codewords: '', lengthOf: () => 8, used: [...Array(254).keys()] }),
        ]),
      ),
    ],
    ['a block beyond its level', joined(encode(proseBytes(100_100)).with(3, 0x31))],
  ])('fails as decode does for %s in a later stream', (_, file) => {
    expect(catchCodecError(() => listBlocks(file))).toEqual(catchCodecError(() => decode(file)));
  });

  it('leaves a wrong CRC to decodeBlock, so that the other blocks can be saved', () => {
    expect(listBlocks(flipped(90))).toHaveLength(PLACES.length);
  });

  it('finds nothing in other data', () => {
    expect([listBlocks(new Uint8Array(0)), listBlocks(utf8('1AY&SY, and more'))]).toEqual([[], []]);
  });

  it.each([
    ['magic', PLACES[3].bitOffset + 9, 'INVALID_DATA'],
    ['first magic', PLACES[0].bitOffset + 9, 'INVALID_DATA'],
    ['header', PLACES[3].bitOffset + 81, 'INVALID_DATA'],
  ])('does not pass over a damaged %s', (_, bit, code) => {
    expect(catchCodecError(() => listBlocks(flipped(bit))).code).toBe(code);
  });
});

describe('decodeBlock', () => {
  it('decodes each block, from the file or from its own bytes', () => {
    PLACES.forEach(({ bitOffset, bitLength }, i) => {
      const own = FILE.subarray(bitOffset >> 3, Math.ceil((bitOffset + bitLength) / 8));
      expect(decodeBlock(FILE, bitOffset)).toEqual(TEXTS[i]);
      expect(decodeBlock(own, bitOffset % 8)).toEqual(TEXTS[i]);
    });
  });

  it('reads at an offset past 2^32 bits', () => {
    const far = new Uint8Array(2 ** 29 + FILE.length);
    far.set(FILE, 2 ** 29);
    expect(sameBytes(decodeBlock(far, 2 ** 32 + PLACES[1].bitOffset), TEXTS[1])).toBe(true);
  });

  it.each([
    ['an offset beside the magic', () => decodeBlock(FILE, 33), 'INVALID_DATA'],
    ['a cut magic', () => decodeBlock(FILE.subarray(0, 8), 32), 'TRUNCATED'],
    ['a cut block', () => decodeBlock(FILE.subarray(0, 30), 32), 'TRUNCATED'],
    ['a wrong CRC', () => decodeBlock(flipped(90), 32), 'CRC_MISMATCH'],
    ['too much output', () => decodeBlock(FILE, 32, { maxOutputLength: 29 }), 'OUTPUT_LIMIT'],
    ['an offset past the end', () => decodeBlock(FILE, 1e9), 'INVALID_ARGUMENT'],
    ['no offset', () => decodeBlock(FILE), 'INVALID_ARGUMENT'],
  ])('refuses %s', (_, action, code) => {
    expect(catchCodecError(action).code).toBe(code);
  });
});
