/** Tests that each package runs beside its own version of pako. */
import { deflateSync } from 'node:zlib';
import { fromHex, fromUtf8, utf8 } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { hex, outcome } from './beside.js';

const HI = deflateSync('hi');
const FLUSHED_HI = fromHex('789ccac804000000ffff');
const waiting = ({ strm }) => fromUtf8(strm.output.subarray(0, strm.next_out));

export function describeSharedBehaviour(ours, theirs) {
  function expectBoth(program, expected) {
    expect(outcome(program, theirs), 'pako').toEqual(expected);
    expect(outcome(program, ours)).toEqual(expected);
  }

  it.each([
    ['07', 'invalid block type'],
    ['0100000000', 'invalid stored block lengths'],
    ['fdffff', 'too many length or distance symbols'],
    ['0500240000', 'invalid code lengths set'],
    [`05${'00'.repeat(40)}`, 'invalid code -- missing end-of-block'],
    ['1b03', 'invalid literal/length code'],
    ['030200', 'invalid distance too far back'],
    // The decoder adds advice to its error for the start of another format.
    ['1f8b08', 'invalid block type'],
  ])("has zlib's message for the block %s", (block, thrown) => {
    expectBoth((pako) => pako.inflateRaw(fromHex(`${block}00000000`)), { thrown });
  });

  describe('strm', () => {
    it('has the output that onData has not had', () => {
      expectBoth(
        (pako) => {
          const inflator = new pako.Inflate({ chunkSize: 8 });
          inflator.push(FLUSHED_HI);
          const { output, avail_out, next_in, avail_in } = inflator.strm;
          return [waiting(inflator), output.length, avail_out, next_in, avail_in];
        },
        ['hi', 8, 6, 10, 0],
      );
    });

    it.each([{ avail_out: 0 }, { next_out: 0, avail_out: 8 }, { next_out: 0 }])(
      'forgets that output when the program sets %o',
      (reset) => {
        expectBoth((pako) => {
          const inflator = new pako.Inflate({ chunkSize: 8 });
          inflator.push(FLUSHED_HI);
          Object.assign(inflator.strm, reset);
          inflator.push(fromHex('000700f8ff61626364656667'));
          return inflator.chunks.map(fromUtf8).join('') + waiting(inflator);
        }, 'abcdefg');
      },
    );
  });

  describe('an instance', () => {
    it.each(['Deflate', 'Inflate'])("of %s has pako's properties, and no others", (name) => {
      const program = (pako) => {
        const stream = new pako[name]();
        const keys = () => [Object.keys(stream).sort(), Object.keys(pako[name].prototype)];
        const before = keys();
        stream.push(HI, true);
        return [before, keys(), stream.constructor === pako[name], pako[name].name.slice(0, 7)];
      };
      expectBoth(program, program(theirs));
    });

    it('keeps its result in a copy', () => {
      expectBoth((pako) => {
        const inflator = new pako.Inflate();
        inflator.push(HI);
        return { ...inflator }.result;
      }, '6869');
    });

    it('follows options that are set after it is made', () => {
      const dictionary = utf8('to be');
      expectBoth(
        (pako) => {
          const inflator = new pako.Inflate();
          const chunks = [];
          inflator.onData = (chunk) => chunks.push(chunk);
          Object.assign(inflator.options, { dictionary, chunkSize: 3, to: 'string' });
          inflator.push(deflateSync('to be', { dictionary }));
          return chunks;
        },
        ['to ', 'be'],
      );
    });

    it('may be of a subclass with any other fields and methods', () => {
      expectBoth(
        (pako) => {
          class Mine extends pako.Inflate {
            coder = 'mine';
            chunker = 'mine';
            toText = 'mine';
            emit() {}
            join() {}
          }
          const inflator = new Mine();
          inflator.push(HI);
          return [hex(inflator.result), inflator.coder];
        },
        ['6869', 'mine'],
      );
    });

    it('may be of a subclass that was compiled to ES5', () => {
      expectBoth((pako) => {
        function Old(options) {
          pako.Inflate.call(this, options);
        }
        Object.setPrototypeOf(Old.prototype, pako.Inflate.prototype);
        Old.prototype.onData = function (chunk) {
          pako.Inflate.prototype.onData.call(this, chunk.toUpperCase());
        };
        const inflator = new Old({ to: 'string' });
        inflator.push(HI);
        return inflator.result;
      }, 'HI');
    });

    it('may be made without new, as in pako 1', () => {
      const [deflator, inflator] = [ours.Deflate(), ours.Inflate({ to: 'string' })];
      deflator.push('hi', true);
      inflator.push(deflator.result);
      expect(inflator).toBeInstanceOf(ours.Inflate);
      expect(inflator.result).toBe('hi');
    });
  });
}
