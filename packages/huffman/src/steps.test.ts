import { catchCodecError, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyText, toBits } from './codes/codes.model.js';
import { buildTree, codeLengths, countSymbols, encodeSymbols, fgk, vitter } from './index.js';
import { fgkSteps, huffmanSteps, vitterSteps } from './steps.js';

describe('huffmanSteps', () => {
  it('shows the worked merges, codes and bits', () => {
    const steps = huffmanSteps(Uint8Array.of(5, 5, 6, 3, 3, 3, 1, 6, 6));
    const names = (forest) =>
      forest.map((node) => `${node.symbol ?? '*'}:${node.weight}`).join(' ');
    expect(names(steps.leaves)).toBe('1:1 5:2 3:3 6:3');
    expect(steps.merges.map(({ forest }) => names(forest))).toEqual([
      '*:3 3:3 6:3',
      '6:3 *:6',
      '*:9',
    ]);
    expect(steps.codes[0]).toEqual({ symbol: 1, weight: 1, treeCode: '100', canonicalCode: '110' });
    expect([steps.treeBits, steps.canonicalBits]).toEqual([
      '101101011111110000',
      '111111010101011000',
    ]);
  });

  it('agrees with the fast path', () => {
    fc.assert(
      fc.property(anyText, (text) => {
        const { tree, canonicalBits } = huffmanSteps(text);
        const counts = countSymbols(text);
        const { bytes, bitLength } = encodeSymbols(text, codeLengths(counts));
        expect(tree).toEqual(buildTree(counts));
        expect(canonicalBits).toBe(toBits(bytes).slice(0, bitLength));
      }),
    );
  });
});

describe('adaptive steps', () => {
  const sent = (steps) =>
    steps
      .flatMap(({ code, literal }) => [code, literal])
      .filter(Boolean)
      .join(' ');
  const nodesOf = (node) =>
    node.left ? [node, ...nodesOf(node.left), ...nodesOf(node.right)] : [node];

  it.each([
    ['FGK', fgkSteps, 'abccd', '01100001 0 01100010 00 01100011 101 100 01100100'],
    ['Vitter', vitterSteps, 'abcc', '01100001 0 01100010 10 01100011 01'],
  ])('%s sends the worked bits', (_, steps, text, bits) => {
    expect(sent(steps(utf8(text)))).toBe(bits);
  });

  it('sends AADCCDD with 5-bit literals and a first escape of 0', () => {
    const letters = utf8('AADCCDD').map((byte) => byte - 64);
    const steps = fgkSteps(letters, { literalBits: 5, firstEscape: '0' });
    expect(sent(steps)).toBe('0 00001 1 0 00100 00 00011 001 101 101');
    expect(steps[4].moves).toEqual([
      { kind: 'swap', from: 2, to: 4 },
      { kind: 'swap', from: 5, to: 6 },
    ]);
  });

  it('draws the tree after a slide', () => {
    const { moves, tree } = vitterSteps(utf8('ab'))[1];
    expect(moves).toEqual([{ kind: 'slide', from: 3, to: 4 }]);
    expect(tree).toEqual({
      id: 0,
      number: 5,
      weight: 2,
      left: { id: 2, number: 3, weight: 1, symbol: 97 },
      right: {
        id: 1,
        number: 4,
        weight: 1,
        left: { id: 3, number: 1, weight: 0, symbol: null },
        right: { id: 4, number: 2, weight: 1, symbol: 98 },
      },
    });
  });

  it.each([
    ['FGK', fgkSteps, fgk],
    ['Vitter', vitterSteps, vitter],
  ])('%s agrees with the fast path, and numbers nodes by weight', (_, trace, codec) => {
    fc.assert(
      fc.property(anyText, (text) => {
        const steps = trace(text, { firstEscape: '0' });
        const bits = sent(steps).replaceAll(' ', '');
        expect(toBits(codec.encode(text)).slice(8, 8 + bits.length)).toBe(bits);
        if (text.length === 0) return;
        const weights = nodesOf(steps.at(-1).tree)
          .sort((a, b) => a.number - b.number)
          .map((node) => node.weight);
        expect(weights).toEqual(weights.toSorted((a, b) => a - b));
      }),
      { numRuns: 60 },
    );
  });

  it.each([
    ['a symbol too wide for its literal', () => fgkSteps(utf8('a'), { literalBits: 5 })],
    ['another first escape', () => fgkSteps(utf8('a'), { firstEscape: '1' })],
    ['null options', () => vitterSteps(utf8('a'), null)],
    ['too long an input', () => vitterSteps(new Uint8Array(65_536))],
    ['a plain array', () => huffmanSteps([1])],
  ])('refuses %s', (_, action) => {
    expect(catchCodecError(action).code).toBe('INVALID_ARGUMENT');
  });
});
