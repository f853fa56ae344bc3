import { catchCodecError, fromHex, fromUtf8, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ppm } from '../index.js';
import { ppmSteps } from '../steps.js';

const text = (bytes) => fromUtf8(Uint8Array.from(bytes));
const summary = ({ order, outcome, count, total }) => `${order} ${outcome} ${count}/${total}`;

/** Where the outcome of an attempt starts within its total. */
function startOf({ order, outcome, counts, excluded, total, count }, symbol) {
  if (outcome === 'escape') return total - count;
  if (order === -1) return symbol - excluded.filter((other) => other < symbol).length;
  const index = counts.findIndex((entry) => entry.symbol === symbol);
  const before = counts.slice(0, index).filter((entry) => !excluded.includes(entry.symbol));
  return before.reduce((sum, entry) => sum + entry.count, 0);
}

/** Codes the steps with FORMAT.md's 32-bit coder, on unbounded integers. */
function encodeSteps(steps) {
  let [low, range, length] = [0n, 0xffffffffn, 4];
  for (const { symbol, attempts } of steps) {
    for (const attempt of attempts) {
      if (attempt.outcome !== 'hit' && attempt.count === attempt.total) continue;
      const step = range / BigInt(attempt.total);
      low += step * BigInt(startOf(attempt, symbol));
      for (range = step * BigInt(attempt.count); range < 1n << 24n; length++) {
        [low, range] = [low << 8n, range << 8n];
      }
    }
  }
  return fromHex(low.toString(16).padStart(2 * length, '0'));
}

describe('ppmSteps', () => {
  it('gives b 1/2 × 2/5 × 3/12 after bcabccabc, without exclusion', () => {
    const step = ppmSteps(utf8('bcabccabcb'), { order: 2, exclusion: false }).steps[9];
    expect(step.attempts.map(summary)).toEqual(['2 escape 2/4', '1 escape 2/5', '0 hit 3/12']);
    expect(step.probability).toBe('1/20');
    expect(step.bits).toBeCloseTo(Math.log2(20));
  });

  it('rules out a and c for the same b, with exclusion', () => {
    const { attempts } = ppmSteps(utf8('bcabccabcb')).steps[9];
    expect(attempts.map(summary)).toEqual(['2 escape 2/4', '1 escape 2/2', '0 hit 3/6']);
    expect(attempts.map(({ excluded }) => text(excluded))).toEqual(['', 'ac', 'ca']);
  });

  it('falls to order -1 for a new byte', () => {
    const { attempts } = ppmSteps(utf8('ab')).steps[1];
    expect(attempts.map(summary)).toEqual(['1 unseen 1/1', '0 escape 1/2', '-1 hit 1/255']);
  });

  it('shows the tables as they are after each byte', () => {
    const show = ({ context, counts }) =>
      `${text(context)}:${counts.map(({ symbol, count }) => text([symbol]) + count)}`;
    const { steps } = ppmSteps(utf8('abab'), { order: 1 });
    expect(steps[1].tables.map(show)).toEqual([':a1,b1', 'a:b1']);
    expect(steps[3].tables.map(show)).toEqual([':a2,b2', 'a:b2', 'b:a1']);
  });

  it('describes the very bytes that ppm.encode writes', () => {
    const inputs = fc.nat(20).chain((max) => fc.uint8Array({ max, minLength: 60, maxLength: 150 }));
    fc.assert(
      fc.property(inputs, fc.nat(5), fc.boolean(), (bytes, order, exclusion) => {
        const expected = encodeSteps(ppmSteps(bytes, { order, exclusion }).steps);
        fc.pre(expected.length < bytes.length);
        const coded = ppm.encode(bytes, { estimator: 'textbook', order, exclusion });
        expect(coded.subarray(-expected.length)).toEqual(expected);
      }),
      { numRuns: 60 },
    );
  });

  it.each([
    ['a plain array', () => ppmSteps([1])],
    ['a long input', () => ppmSteps(new Uint8Array(1025))],
    ['a negative order', () => ppmSteps(utf8('a'), { order: -1 })],
  ])('refuses %s', (_, action) => {
    expect(catchCodecError(action).code).toBe('INVALID_ARGUMENT');
  });
});

describe('PPM over a stated alphabet', () => {
  const alphabet = 'abcdefghijklmnopqrstuvwxyz';

  it.each([
    [true, ['1/26', '1/50']],
    [false, ['1/26', '1/52']],
  ])('chooses a new letter among 26, with exclusion %s', (exclusion, expected) => {
    const { steps } = ppmSteps('ab', { alphabet, exclusion });
    expect(steps.map((step) => step.probability)).toEqual(expected);
  });

  it.each([
    ['a byte outside it', alphabet, { code: 'UNKNOWN_SYMBOL', offset: 1 }],
    ['a repeated letter', 'aBa', { code: 'INVALID_ARGUMENT', option: 'alphabet' }],
  ])('refuses %s', (_, alphabet, error) => {
    expect(catchCodecError(() => ppmSteps('aB', { alphabet }))).toMatchObject(error);
  });
});
