import { inflateRawSync } from 'node:zlib';
import { catchCodecError, seededRandom, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fibonacci, fromBits, toBits } from '../codes/codes.model.js';
import { BitReader, BitWriter, canonicalCodes, createCode } from '../index.js';
import { Decoder } from './decoder.js';
import { codebookOf } from './tables.js';

const JPEG_DC = [2, 3, 3, 3, 3, 3, 4, 5, 6, 7, 8, 9];
const TEXTBOOK = { 6: '0', 3: '11', 1: '100', 5: '101' };
const ORDERS = ['msb', 'lsb'];

/** The bytes of a string of bits, by the definition of each order. */
function packed(bits, bitOrder, padWith = 0) {
  const padded = bits.padEnd(8 * Math.ceil(bits.length / 8), padWith);
  return fromBits(bitOrder === 'msb' ? padded : padded.replace(/.{8}/g, reversed));
}
const reversed = (bits) => [...bits].reverse().join('');
const same = (a, b) => a.length === b.length && a.every((value, i) => value === b[i]);

/** Splits leaves at random, half of the time the newest; then drops some and shuffles the rest. */
function randomCodewords(random, size) {
  const leaves = ['0', '1'];
  while (leaves.length < size) {
    const at = random(2) ? leaves.length - 1 : random(leaves.length);
    if (leaves[at].length === 32) continue;
    const [first, second] = random(2) ? '01' : '10';
    leaves.push(leaves[at] + first);
    leaves[at] += second;
  }
  const keyed = leaves.map((bits, i) => [random(2 ** 30), i > 0 && random(9) === 0 ? '' : bits]);
  return keyed.sort(([a], [b]) => a - b).map(([, bits]) => bits);
}

function expectJoinedCodewords(code, codewords, symbols, bitOrder, padWith = 0) {
  const bits = Array.from(symbols, (symbol) => codewords[symbol]).join('');
  const { bytes, bitLength } = code.encode(symbols, { bitOrder, padWith });
  expect([bitLength, same(bytes, packed(bits, bitOrder, padWith))]).toEqual([bits.length, true]);
  for (const end of [{ bitLength }, { count: symbols.length, padWith }]) {
    const decoded = code.decode(bytes, { bitOrder, ...end });
    expect(decoded).toBeInstanceOf(codewords.length > 256 ? Uint16Array : Uint8Array);
    expect(same(decoded, symbols)).toBe(true);
  }
  const half = symbols.slice(0, symbols.length >> 1);
  expect(same(code.decode(bytes, { bitOrder, count: half.length }), half)).toBe(true);
}

describe('tables', () => {
  const codewordsOf = (code) =>
    Array.from(code.lengths, (length, symbol) =>
      length ? toBits(code.encode([symbol]).bytes).slice(0, length) : '',
    );

  it.each([
    [{ weights: [1, 4, 8, 16, 32] }, '1110 1111 110 10 0'],
    [{ weights: [1, 4, 8, 16, 32], maxLength: 3 }, '100 101 110 111 0'],
    [{ weights: [0, 7] }, ' 0'],
    [{ lengths: JPEG_DC.slice(0, 8) }, '00 010 011 100 101 110 1110 11110'],
    [{ counts: [0, 2, 1, 0], symbols: [3, 0, 1] }, '01 100  00'],
    [{ codewords: TEXTBOOK }, ' 100  11  101 0'],
    [{ codewords: new Map([[1, '11']]) }, ' 11'],
    [{ lengths: [] }, ''],
  ])('%o', (table, expected) => {
    expect(codewordsOf(createCode(table)).join(' ')).toBe(expected);
  });

  it('decodes the textbook bits', () => {
    const bytes = fromBits('101101011111110000');
    const symbols = createCode({ codewords: TEXTBOOK }).decode(bytes, { bitLength: 18 });
    expect(symbols.join('')).toBe('556333166');
  });

  it('limits the codewords of weights to 32 bits', () => {
    expect(Math.max(...createCode({ weights: fibonacci(50) }).lengths)).toBe(32);
  });

  it('is not changed through its table or its lengths', () => {
    const lengths = Uint8Array.of(1, 1);
    const code = createCode({ lengths });
    lengths.fill(0);
    code.lengths.fill(0);
    expect(code.encode([1, 0]).bytes).toEqual(fromBits('10'));
  });

  it('takes memory linear in the size of a code of deep, scattered codewords', () => {
    const codewords = Array.from({ length: 65_536 }, (_, i) =>
      (i * 65_536 + 12_345).toString(2).padStart(32, '0'),
    );
    const { table, starts } = new Decoder(codebookOf({ codewords }));
    expect([table.length, starts.length]).toEqual([4096, 2 * 65_536 + 1]);
    const symbols = Uint16Array.from({ length: 9000 }, (_, i) => 65_535 - 3 * i);
    expectJoinedCodewords(createCode({ codewords }), codewords, symbols, 'msb');
  });
});

describe('encode and decode', () => {
  it.each([2, 3, 10, 60, 256, 257, 3000])(
    'join the codewords of any code of %i symbols',
    (size) => {
      const random = seededRandom(size);
      for (const count of [0, 1, 2, 7, 40, 300, 1023, 1027, 9000]) {
        const scattered = randomCodewords(random, size);
        const lengths = scattered.map((bits) => bits.length);
        const used = [...lengths.keys()].filter((symbol) => lengths[symbol] > 0);
        const Kind = [size > 256 ? Uint16Array : Uint8Array, Uint16Array, Array][random(3)];
        const symbols = Kind.from({ length: count }, () => used[random(used.length)]);
        const options = [symbols, ORDERS[random(2)], random(2)];
        expectJoinedCodewords(createCode({ codewords: scattered }), scattered, ...options);
        expectJoinedCodewords(createCode({ lengths }), canonicalCodes(lengths), ...options);
      }
    },
  );

  it.each([10, 65_536])(
    'carry bits between the chunks of a long input, with %i symbols',
    (size) => {
      const random = seededRandom(size);
      const code = createCode({ weights: Array.from({ length: size }, (_, i) => 1 / (i + 1)) });
      const symbols = Uint16Array.from({ length: 70_001 }, () => random(1 + random(size)));
      expectJoinedCodewords(code, canonicalCodes(code.lengths), symbols.subarray(1), 'msb');
    },
  );

  it('reads a string as UTF-8, and an ArrayBuffer as bytes', () => {
    const { encode } = createCode({ lengths: new Array(256).fill(8) });
    expect(encode('é€').bytes).toEqual(utf8('é€'));
    expect(encode(utf8('é€').buffer).bytes).toEqual(utf8('é€'));
  });
});

describe('bit readers and writers', () => {
  const field = fc.nat(32).chain((bits) => fc.tuple(fc.nat(2 ** bits - 1), fc.constant(bits)));
  const codewords = randomCodewords(seededRandom(1), 200).filter(Boolean);
  const code = createCode({ codewords });

  it.each(ORDERS)('mix numbers and codewords in %s order', (bitOrder) => {
    const items = fc.array(fc.tuple(field, fc.nat(codewords.length - 1)));
    fc.assert(
      fc.property(items, fc.nat(1), (list, padWith) => {
        const writer = new BitWriter({ bitOrder });
        let bits = '';
        for (const [[value, count], symbol] of list) {
          writer.write(value, count);
          code.write(writer, symbol);
          const digits = (2 ** count + value).toString(2).slice(1);
          bits += (bitOrder === 'msb' ? digits : reversed(digits)) + codewords[symbol];
        }
        const bytes = packed(bits, bitOrder, padWith);
        expect(writer.finish({ padWith })).toEqual({ bytes, bitLength: bits.length });
        expect(writer.finish().bytes).toHaveLength(0);

        const reader = new BitReader(bytes, { bitOrder });
        const read = list.map(([[, count]]) => [[reader.read(count), count], code.read(reader)]);
        expect([read, reader.position]).toEqual([list, bits.length]);
        reader.alignToByte();
        expect([reader.bitsLeft, reader.peek(32)]).toEqual([0, 0]);
      }),
    );
  });

  it('write a block in the fixed code of DEFLATE that zlib reads', () => {
    const lengths = new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280);
    const literals = createCode({ lengths });
    const writer = new BitWriter({ bitOrder: 'lsb' });
    writer.write(1, 1);
    writer.write(1, 2);
    for (const symbol of [...utf8('héllo'), 256]) literals.write(writer, symbol);
    expect(inflateRawSync(writer.finish().bytes).toString()).toBe('héllo');
  });

  it('stay where they were after an error', () => {
    const reader = new BitReader(fromBits('11111111'));
    reader.position = 3;
    expect(catchCodecError(() => reader.read(6)).code).toBe('TRUNCATED');
    expect(catchCodecError(() => (reader.position = 9)).code).toBe('TRUNCATED');
    const dc = createCode({ lengths: JPEG_DC });
    expect(catchCodecError(() => dc.read(reader)).code).toBe('TRUNCATED');
    expect(reader.position).toBe(3);
  });
});

describe('errors', () => {
  const dc = createCode({ lengths: JPEG_DC });
  const wide = createCode({ lengths: new Array(512).fill(9) });
  const making = (table) => () => createCode(table);
  const decoding = (bits, options) => () => dc.decode(fromBits(bits), options);
  const long = '00'.repeat(20_000);
  const nine = '1'.repeat(9);
  const zeros = new Uint8Array(9);

  it.each([
    [making({}), /one of/],
    [making({ weights: [1], lengths: [1] }), /one of/],
    [making({ lengths: [1], maxLength: 9 }), /only to weights/],
    [making({ lengths: [1], bitOrder: 'lsb' }), /pass it to encode/],
    [making({ weights: [1], maxLength: 33 }), /1 to 32/],
    [making({ lengths: [33] }), /0 to 32/],
    [making({ weights: new Uint8Array(65_537) }), /65536 weights, not 65537/],
    [making({ counts: [1, 1], symbols: [4] }), /add up to 2/],
    [making({ counts: [2], symbols: [4, 4] }), /4 is listed twice/],
    [making({ counts: [1], symbols: [65_536] }), /0 to 65535/],
    [making({ counts: [1] }), /symbols must be an array/],
    [making({ codewords: ['01', '1', '011'] }), /0 = 01 is a prefix of 2 = 011/],
    [making({ codewords: ['1', '1'] }), /prefix-free/],
    [making({ codewords: { a: '0' } }), /keys/],
    [making({ codewords: { 65536: '0' } }), /keys/],
    [making({ codewords: [0b10] }), /string/],
    [making({ codewords: ['0'.repeat(33)] }), /up to 32/],
    [making({ codewords: new Set(['0']) }), /a Map/],
    [() => dc.encode([0, 12]), /symbol 12 at offset 1 has no code/],
    [() => dc.encode([-1]), /symbol -1/],
    [() => dc.encode([0.5]), /symbol 0.5/],
    [() => dc.encode(['1']), /must be a number/],
    [() => dc.encode(new Uint16Array(20_000).fill(256, 4001, 4002)), /256 at offset 4001/],
    [() => dc.encode([0], { padWith: 2 }), /padWith/],
    [() => dc.encode([0], { bitOrder: 'le' }), /bitOrder/],
    [decoding('00'), /needs count, bitLength or padWith/],
    [decoding('00', { padWith: 0 }), /read as the codeword 00;/],
    [decoding('00', { count: -1 }), /count/],
    [() => dc.read(zeros), /BitReader/],
    [() => dc.write(new BitReader(zeros), 0), /BitWriter/],
    [() => dc.write(new BitWriter(), 12), /symbol 12 has no code/],
    [() => new BitWriter().write(8, 3), /0 to 7, not 8/],
    [() => new BitReader(zeros).read(33), /0 to 32/],
  ])('refuses argument %#', (action, message) => {
    const error = catchCodecError(action);
    expect([error.code, error.message]).toEqual([
      'INVALID_ARGUMENT',
      expect.stringMatching(message),
    ]);
  });

  it.each([
    ['too many lengths', making({ lengths: [1, 1, 2] }), 'INVALID_CODE_LENGTHS'],
    ['too many counts', making({ counts: [3], symbols: [0, 1, 2] }), 'INVALID_CODE_LENGTHS'],
    ['nine ones', decoding(nine, { count: 1 }), 'INVALID_DATA', 0],
    ['nine ones in a reader', () => dc.read(new BitReader(fromBits(nine))), 'INVALID_DATA', 0],
    [
      'nine ones in a long input',
      decoding(long + nine + long, { padWith: 1 }),
      'INVALID_DATA',
      5000,
    ],
    ['eight ones of nine', decoding(nine, { bitLength: 8 }), 'TRUNCATED', 0],
    ['a count past the input', decoding(long, { count: 20_001 }), 'TRUNCATED', 5000],
    ['a bitLength past the input', decoding('00', { bitLength: 9 }), 'TRUNCATED', 1],
    [
      'a count below the bitLength',
      decoding('0000', { count: 1, bitLength: 4 }),
      'TRAILING_DATA',
      0,
    ],
    ['wrong padding', decoding('00111110', { count: 1, padWith: 1 }), 'INVALID_PADDING', 0],
    ['a byte of padding', decoding(long + '11111111', { padWith: 1 }), 'INVALID_PADDING', 5000],
    ['a count past the limit', decoding('00', { count: 2 ** 40 }), 'OUTPUT_LIMIT'],
    [
      'bits past the limit',
      decoding(long, { padWith: 1, maxOutputLength: 19_999 }),
      'OUTPUT_LIMIT',
    ],
    [
      'wide symbols past the limit',
      () => wide.decode(zeros, { bitLength: 72, maxOutputLength: 15 }),
      'OUTPUT_LIMIT',
    ],
    [
      'bits for no code',
      () => createCode({ lengths: [] }).decode(zeros, { count: 1 }),
      'INVALID_DATA',
      0,
    ],
  ])('refuses %s', (_, action, code, offset) => {
    expect(catchCodecError(action)).toMatchObject({ code, offset });
  });
});
