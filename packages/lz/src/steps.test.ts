import { catchCodecError, randomBytes, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lz77, lz78, lzw } from './index.js';
import { packFields } from './lzw/lzw.model.js';
import { lz77Steps, lz78Steps, lzwDecodeSteps, lzwEncodeSteps } from './steps.js';

const list = (text) => [...utf8(text)];
const inputs = fc
  .tuple(fc.nat(127), fc.nat(), fc.constantFrom(1, 2, 3, 8, 256))
  .map((parameters) => randomBytes(...parameters));

describe('lz77Steps', () => {
  it('shows the window, the look-ahead and the match', () => {
    expect(lz77Steps(utf8('bcabccabc'), { window: 4, lookAhead: 3 })[3]).toEqual({
      position: 3,
      windowStart: 0,
      lookAheadEnd: 6,
      match: { start: 0, bytes: list('bc') },
      triple: { offset: 3, length: 2, next: 0x63 },
    });
  });

  it('finds the triples of the fast path', () => {
    const size = fc.constantFrom(1, 2, 3, 4, 7, 16, 500);
    fc.assert(
      fc.property(inputs, size, size, (bytes, window, lookAhead) => {
        const triples = lz77Steps(bytes, { window, lookAhead }).map(({ triple }) => triple);
        expect(lz77.encodeTriples(bytes, { window, lookAhead, searchDepth: 500 })).toEqual(triples);
      }),
      { numRuns: 400 },
    );
  });
});

describe('lz78Steps', () => {
  it('shows the table as it grows', () => {
    const added = { code: 2, phrase: list('aa') };
    expect(lz78Steps(utf8('aaaa')).slice(1)).toEqual([
      { position: 1, match: list('a'), label: 1, labelBits: 1, next: 0x61, added },
      { position: 3, match: list('a'), label: 1, labelBits: 2, next: null, added: null },
    ]);
  });

  it('spells out both forms of the fast path', () => {
    fc.assert(
      fc.property(inputs, (bytes) => {
        const steps = lz78Steps(bytes);
        const whole = steps.filter(({ next }) => next !== null);
        const text = whole.flatMap(({ label, next }) => [...list(`${label} `), next]);
        const end = list(`${steps[whole.length]?.label ?? 0}\n`);
        expect([...lz78.encode(bytes, { form: 'text' })]).toEqual([...text, ...end]);

        const fields = steps.map(({ label, labelBits, next }) =>
          next === null ? [label, labelBits] : [label * 256 + next, labelBits + 8],
        );
        expect(lz78.encode(bytes).subarray(5)).toEqual(packFields(fields, true));
      }),
    );
  });
});

describe('the steps of LZW', () => {
  const options = { alphabet: utf8('AB'), firstCode: 1 };

  it('show what is read, written and added', () => {
    const { initialTable, steps } = lzwEncodeSteps(utf8('AAA'), options);
    expect(initialTable).toEqual([
      { code: 1, phrase: list('A') },
      { code: 2, phrase: list('B') },
    ]);
    expect(steps).toEqual([
      { position: 0, match: list('A'), code: 1, next: 65, added: { code: 3, phrase: list('AA') } },
      { position: 1, match: list('AA'), code: 3, next: null, added: null },
    ]);
  });

  it("mark a code that is not yet in the reader's table", () => {
    const { steps } = lzwDecodeSteps([66, 65, 256, 257, 65, 260]);
    expect(steps.map(({ known }) => known)).toEqual([true, true, true, true, true, false]);
    expect(steps[5]).toMatchObject({ position: 7, phrase: list('AA'), added: { code: 260 } });
  });

  it('agree with the fast path, and the reader builds the table of the writer', () => {
    const added = (steps) => steps.flatMap((step) => step.added ?? []);
    fc.assert(
      fc.property(inputs, (bytes) => {
        const codes = lzw.encodeCodes(bytes);
        const [written, read] = [lzwEncodeSteps(bytes).steps, lzwDecodeSteps(codes).steps];
        expect(written.map(({ code }) => code)).toEqual(codes);
        expect(read.flatMap(({ phrase }) => phrase)).toEqual([...bytes]);
        expect(added(read)).toEqual(added(written));
      }),
    );
  });

  it('refuse what the fast path refuses', () => {
    expect(catchCodecError(() => lzwEncodeSteps(utf8('AC'), options)).offset).toBe(1);
    expect(catchCodecError(() => lzwDecodeSteps([1, 4], options)).offset).toBe(1);
  });
});
