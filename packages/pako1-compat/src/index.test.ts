import * as zlib from 'node:zlib';
import { cut, fromHex, sameBytes, utf8 } from '@dopql/internal/testing';
import {
  describeSharedBehaviour,
  formats,
  hex,
  join,
  outcome,
  pako1,
  samples,
  trace,
} from '@dopql/pako-core/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as named from './index.js';

const pako = named.default;
const { Z_SYNC_FLUSH, Z_FINISH } = pako1;
const GZIP = zlib.gzipSync('hi');

const expectAsPako = (program) => expect(outcome(program, pako)).toEqual(outcome(program, pako1));
const modes = fc.constantFrom(false, false, false, 0, 1, 2, 2, 2, 2, 3, 5);
const lastModes = fc.constantFrom(true, false, Z_FINISH, Z_SYNC_FLUSH);

describeSharedBehaviour(pako, pako1);

it('has the exports of pako 1, and nothing by which a program would take it for pako 2', () => {
  const shape = (exports) =>
    Object.fromEntries(
      Object.entries(exports).map(([name, value]) => [name, typeof value === 'function' || value]),
    );
  expect(shape(pako)).toEqual(shape(pako1));
  expect(shape(named)).toEqual({ ...shape(pako1), default: pako });
});

describe('the functions', () => {
  it.each(
    Object.entries({
      nothing: join(),
      'two members': join(GZIP, zlib.gzipSync('!')),
      'a member, then part of one': join(GZIP, GZIP.subarray(0, 12)),
      'a member, then text': join(GZIP, '\r\n--boundary'),
      'a wrong CRC-32': GZIP.with(-5, 0),
      'a byte-order mark': zlib.gzipSync('\ufeffa\ufeff'),
      'a dictionary': zlib.deflateSync('hi', { dictionary: utf8('hi') }),
    }),
  )('read %s as pako 1 does', (_, data) => {
    for (const options of [{}, { to: 'string' }, { toText: true }, { dictionary: 'other' }]) {
      expectAsPako((library) => library.inflate(data, { ...options }));
    }
  });

  it('give as much of cut-off data as pako 1 does', () => {
    fc.assert(
      fc.property(samples, formats, fc.nat(), (bytes, format, at) => {
        const whole = pako1.deflate(bytes, { ...format });
        expectAsPako((library) =>
          library.inflate(whole.subarray(0, at % whole.length), { raw: format.raw }),
        );
      }),
      { numRuns: 50 },
    );
  });

  it.each([7, 8, -8, 24, 9, -15])('write with windowBits: %i as pako 1 does', (windowBits) => {
    expectAsPako((library) => library.deflate('hi', { windowBits }));
  });

  it('keep every string, lone surrogates included, in the bytes of pako 1', () => {
    const parts = fc.constantFrom(
      'a',
      'é',
      '\ud7ff',
      '\ud800',
      '\udbff',
      '\udc00',
      '\udfff',
      '\ufeff',
    );
    fc.assert(
      fc.property(fc.string({ unit: parts }), fc.integer({ min: 1, max: 6 }), (text, chunkSize) => {
        expectAsPako((library) => zlib.inflateSync(library.deflate(text)));
        const inflator = new pako.Inflate({ to: 'string', chunkSize });
        inflator.push(pako1.deflate(text));
        expect(inflator.result).toBe(text);
      }),
    );
  });
});

describe('Inflate', () => {
  it('stops after the first gzip member, where BGZF readers look for the next', () => {
    const inflator = new pako.Inflate();
    const members = ['4b040043beb7e8', '4b0200f9efbe71'].map((middle) =>
      fromHex(`1f8b0800000000000003${middle}01000000`),
    );
    inflator.push(join(...members), Z_SYNC_FLUSH);
    expect(inflator.result).toEqual(utf8('a'));
    expect(inflator.strm).toMatchObject({ next_in: 21, avail_in: 21 });
  });

  it('has the default chunkSize of pako 1', () => {
    expectAsPako((library) =>
      trace(new library.Inflate(), [[zlib.gzipSync(new Uint8Array(20_000))]]),
    );
  });

  it.each([
    ['a bad block', '07'],
    ['a wrong checksum', '030000000000'],
  ])('keeps the last result after %s', (_, rest) => {
    const pushes = [[fromHex('789ccac804000000ffff'), Z_SYNC_FLUSH], [fromHex(rest)]];
    expectAsPako((library) => trace(new library.Inflate(), pushes));
  });

  it('shows a program what pako 1 does after each of any sequence of pushes', () => {
    const scripts = fc.record({
      bytes: samples,
      format: formats,
      chunkSize: fc.constantFrom(1000, 64, 16_384),
      after: fc.constantFrom([], [0, 0, 0], GZIP),
      missing: fc.constantFrom(0, 0, 0, 1, 9),
      sizes: fc.array(
        fc.oneof(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 30_000 })),
        { minLength: 1, maxLength: 4 },
      ),
      modes: fc.array(modes, { minLength: 1, maxLength: 5 }),
      lastMode: lastModes,
      emptyAt: fc.nat(20),
    });
    fc.assert(
      fc.property(
        scripts,
        ({ bytes, format, chunkSize, after, missing, sizes, modes, lastMode, emptyAt }) => {
          const whole = join(pako1.deflate(bytes, { ...format }), after);
          const pieces = cut(whole.subarray(0, Math.max(1, whole.length - missing)), sizes).slice(
            0,
            30,
          );
          const pushes = pieces.map((piece, index) => [
            piece,
            index === pieces.length - 1 ? lastMode : modes[index % modes.length],
          ]);
          pushes.splice(emptyAt, 0, [join(), lastMode]);
          expectAsPako((library) => {
            const inflator = new library.Inflate({ raw: format.raw, chunkSize });
            return pushes.map((push) => {
              const seen = trace(inflator, [push]);
              const { next_in, avail_in, total_in, total_out, output, next_out, avail_out } =
                inflator.strm;
              const waiting = inflator.ended || [hex(output.subarray(0, next_out)), avail_out];
              return { ...seen, next_in, avail_in, total_in, total_out, waiting };
            });
          });
        },
      ),
      { numRuns: 300 },
    );
  });

  it('keeps a character that a sync flush cuts in two, which pako 1 garbles', () => {
    const inflator = new pako.Inflate({ raw: true, to: 'string' });
    inflator.push(fromHex('000300fcff61e282'), Z_SYNC_FLUSH);
    expect(inflator.result).toBe('a');
    inflator.push(fromHex('010100feffac'));
    expect(inflator.result).toBe('€');
  });
});

describe('Deflate', () => {
  it('shows a program what pako 1 does after each of any sequence of pushes, but for the bytes', () => {
    const pushes = fc.array(
      fc.tuple(
        fc.oneof(samples, fc.constant(join())),
        fc.oneof(
          { weight: 9, arbitrary: modes },
          { weight: 1, arbitrary: fc.constantFrom(true, 6, -1) },
        ),
      ),
      { maxLength: 6 },
    );
    fc.assert(
      fc.property(pushes, formats, (pushes, format) => {
        const [ours, theirs] = [pako, pako1].map((library) => {
          // A chunk that is never full, since the number of full chunks depends on the bytes.
          const deflator = new library.Deflate({ ...format, chunkSize: 2 ** 20 });
          const results = [];
          const seen = [...pushes, [[], true]].map((push) => {
            const { events, err, ended } = trace(deflator, [push]);
            if (events.some(({ end }) => end === 0)) results.push(deflator.result);
            return [
              events.map((event) => (event.data ? 'data' : event)),
              err,
              ended,
              results.length,
            ];
          });
          const read = format.raw ? zlib.inflateRawSync : zlib.unzipSync;
          return { seen, text: read(join(...results), { finishFlush: Z_SYNC_FLUSH }) };
        });
        expect(ours.seen).toEqual(theirs.seen);
        expect(sameBytes(ours.text, theirs.text)).toBe(true);
      }),
      { numRuns: 150 },
    );
  });
});
