import * as zlib from 'node:zlib';
import { cut, fromHex, proseBytes, repeatedByte, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  formats,
  hex,
  join,
  outcome,
  pako1,
  pako2,
  samples,
  trace,
} from '@dopql/pako-core/testing';
import pako from './index.js';

const { Z_SYNC_FLUSH } = pako;
const ZLIB = zlib.deflateSync('hi');
const GZIP = zlib.gzipSync('hi');
const RAW = zlib.deflateRawSync('hi');
const HEADER = {
  text: true,
  time: 2 ** 30,
  os: 7,
  extra: [1, 2],
  name: 'é',
  comment: 'c',
  hcrc: true,
};
const FULL_GZIP = pako2.gzip('hi', { header: HEADER });
const cuts = fc.array(fc.integer({ min: 1, max: 30_000 }), { minLength: 1, maxLength: 4 });

const expectAs = (theirs, program) =>
  expect(outcome(program, pako)).toEqual(outcome(program, theirs));

describe('the functions', () => {
  it.each(
    Object.entries({
      zlib: ZLIB,
      gzip: GZIP,
      'raw data': RAW,
      nothing: join(),
      'cut-off data': ZLIB.subarray(0, -2),
      'two members': join(GZIP, FULL_GZIP),
      'a member, then zlib': join(GZIP, ZLIB),
      'a member, then part of one': join(GZIP, GZIP.subarray(0, 12)),
      'a member, then one byte of one': join(GZIP, [0x1f]),
      'a member, then one with a damaged start': join(GZIP, GZIP.with(0, 7)),
      'a member, then zeros': join(GZIP, [0, 0, 0]),
      'zlib twice': join(ZLIB, ZLIB),
      'a wrong Adler-32': ZLIB.with(-1, 0),
      'a wrong CRC-32': GZIP.with(-5, 0),
      'a wrong length': GZIP.with(-1, 1),
      'a wrong header CRC': FULL_GZIP.with(4, 1),
      'an unknown zlib method': fromHex('770900'),
      'an unknown gzip method': GZIP.with(2, 7),
      'an unknown gzip flag': GZIP.with(3, 128),
      'too large a window': fromHex('881c00'),
    }),
  )('treat %s as pako 2 does', (_, data) => {
    expectAs(pako2, (library) => library.inflate(data));
    expectAs(pako2, (library) => library.ungzip(data, { to: 'string' }));
  });

  it('ignore other bytes after a gzip member, as pako 1 does', () => {
    expectAs(pako1, (library) => library.ungzip(join(GZIP, '\r\n--boundary')));
  });

  it.each([0, 7, 8, 9, 15, 16, 24, 31, 32, 40, 47, 48, -8, -15, -16])(
    'treat windowBits: %i as pako does',
    (windowBits) => {
      for (const data of [ZLIB, GZIP, RAW, zlib.deflateSync('hi', { windowBits: 9 })]) {
        expectAs(pako2, (library) => library.inflate(data, { windowBits }));
        expectAs(pako2, (library) => library.inflateRaw(data, { windowBits }));
      }
    },
  );

  it.each([undefined, 'other', 'é to be', utf8('é to be')])(
    'treat the dictionary %o as pako 2 does',
    (dictionary) => {
      for (const raw of [false, true]) {
        const data = pako2.deflate('é to be, é to be', { raw, dictionary: 'é to be' });
        expectAs(pako2, (library) => library.inflate(data, { raw, dictionary }));
      }
      expectAs(pako2, (library) => library.inflate(ZLIB, { dictionary }));
    },
  );

  it('accept damaged data only where pako 2 does, and then with the same bytes', () => {
    const verdict = (result) => (result.thrown ? 'refused' : result);
    const text = proseBytes(300);
    fc.assert(
      fc.property(formats, fc.nat(), fc.nat(255), (format, at, byte) => {
        const whole = pako2.deflate(text, { ...format, header: HEADER });
        const data = whole.with(at % whole.length, byte);
        const program = (library) => library.inflate(data, { raw: format.raw });
        expect(verdict(outcome(program, pako))).toEqual(verdict(outcome(program, pako2)));
      }),
      { numRuns: 1000 },
    );
  });

  it('refuse data that is cut off at any byte', () => {
    for (let length = 0; length < FULL_GZIP.length; length++) {
      const data = FULL_GZIP.subarray(0, length);
      expect(outcome(() => pako.ungzip(data))).toEqual({ thrown: 'buffer error' });
    }
  });

  it("give text for pako 3's toText", () => {
    expect(pako.inflateRaw(RAW, { toText: true })).toBe('hi');
  });
});

describe('Inflate', () => {
  it('gives the same chunks, result and counters as pako 2, however the input is cut', () => {
    const chunkSizes = fc.constantFrom(100, 4096, 65_536);
    fc.assert(
      fc.property(samples, formats, cuts, chunkSizes, (bytes, format, sizes, chunkSize) => {
        const data = join(pako2.deflate(bytes, { ...format }), [0, 0, 0]);
        expectAs(pako2, (library) => {
          const inflator = new library.Inflate({ raw: format.raw, chunkSize });
          const { events, ...end } = trace(
            inflator,
            cut(data, sizes).map((piece) => [piece]),
          );
          const { next_in, avail_in, total_in, total_out } = inflator.strm;
          const calls = events.filter((event) => typeof event === 'object');
          return [calls, end, next_in, avail_in, total_in, total_out];
        });
      }),
    );
  });

  it.each([0, 1, 2, 3, 4, 5, 6, true, false])('treats the flush mode %s as pako 2 does', (mode) => {
    const unfinished = zlib.deflateSync('hi', { finishFlush: Z_SYNC_FLUSH });
    for (const data of [ZLIB, unfinished, RAW]) {
      const pushes = [[join()], [data, mode], [fromHex('0300013b00d2'), mode], [ZLIB]];
      expectAs(pako2, (library) => trace(new library.Inflate(), pushes));
    }
  });

  it.each([
    ['a bad block', join(zlib.deflateSync('to be or not', { finishFlush: Z_SYNC_FLUSH }), [7])],
    ['a wrong checksum', zlib.deflateSync('to be or not').with(-1, 0)],
  ])('gives the full chunks before %s, as pako 2 does', (_, data) => {
    expectAs(pako2, (library) => trace(new library.Inflate({ chunkSize: 5 }), [[data]]));
  });

  it('reads the first header, also from one reused byte at a time', () => {
    for (const data of [FULL_GZIP, GZIP, ZLIB]) {
      expectAs(pako2, (library) => {
        const inflator = new library.Inflate();
        const reused = new Uint8Array(1);
        for (const byte of data) inflator.push(reused.fill(byte));
        return [{ ...inflator.header }, hex(inflator.result)];
      });
    }
    const inflator = new pako.Inflate();
    inflator.push(join(FULL_GZIP, GZIP));
    expect(inflator.header.name).toBe('é');
  });

  it.each([
    [RAW, -3, 'incorrect header check'],
    [ZLIB.subarray(0, -1), -5, 'buffer error'],
    [pako2.deflate('hi', { dictionary: 'hi' }), 2, 'need dictionary'],
  ])('reports an error in err and msg, case %$', (data, err, msg) => {
    const inflator = new pako.Inflate();
    expect(inflator.push(data, true)).toBe(false);
    expect([inflator.err, inflator.msg, inflator.result]).toEqual([err, msg, undefined]);
  });

  it.each([[[0, 1, 2]], [[1, 2]]])(
    'has the same result as pako 1 after each sync flush, if it is read after pushes %j',
    (reads) => {
      const deflator = new pako1.Deflate();
      const messages = ['to be', 'or not', 'to be!'].map((text, index) => {
        deflator.push(text, index < 2 ? Z_SYNC_FLUSH : true);
        return deflator.result;
      });
      expectAs(pako1, (library) => {
        const inflator = new library.Inflate({ to: 'string' });
        return messages.map((message, index) => {
          inflator.push(message.subarray(0, 3), false);
          inflator.push(message.subarray(3), Z_SYNC_FLUSH);
          return reads.includes(index) && [inflator.result, inflator.result];
        });
      });
    },
  );

  it('decodes text as TextDecoder does, wherever a chunk ends', () => {
    const parts = fc.constantFrom('a', 'é', '€', '😀', '\ufeff', [0xff], [0x80], [0xe2, 0x82]);
    fc.assert(
      fc.property(fc.array(parts), fc.integer({ min: 1, max: 6 }), (parts, chunkSize) => {
        const bytes = join(...parts);
        const inflator = new pako.Inflate({ to: 'string', chunkSize });
        inflator.push(zlib.deflateSync(bytes));
        expect(inflator.result).toBe(new TextDecoder().decode(bytes));
      }),
      { numRuns: 500 },
    );
  });

  it('is not disturbed by another stream that runs within onData', () => {
    const inflator = new pako.Inflate({ to: 'string', chunkSize: 2 });
    inflator.onData = (chunk) => {
      new pako.Inflate().push(zlib.deflateSync('something else'));
      inflator.chunks.push(chunk);
    };
    inflator.push(zlib.deflateSync('to be or not!'));
    expect(inflator.result).toBe('to be or not!');
  });

  it('stops early and stays stopped if onData throws', () => {
    const bomb = zlib.deflateSync(repeatedByte(40e6));
    const inflator = new pako.Inflate();
    inflator.onData = () => {
      throw new RangeError('too much');
    };
    expect(() => inflator.push(bomb)).toThrow('too much');
    expect(inflator.strm.total_out).toBeLessThan(17e6);
    expect([inflator.push(bomb), inflator.err]).toEqual([false, pako.Z_STREAM_ERROR]);
  });
});
