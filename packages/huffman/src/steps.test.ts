import { catchCodecError, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyText, toBits } from './codes/codes.model.js';
import { buildTree, codeLengths, countSymbols, encodeSymbols, fgk, vitter } from './index.js';
import {
  fgkDecodeSteps,
  fgkSteps,
  huffmanSteps,
  twoQueueSteps,
  vitterDecodeSteps,
  vitterSteps,
} from './steps.js';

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

describe('twoQueueSteps', () => {
  it('shows the worked queues, where a merged node wins a tie', () => {
    const { steps, codes } = twoQueueSteps([0, 1, 0, 3, 0, 2, 3]);
    const weights = (nodes) => nodes.map(({ weight }) => weight).join('');
    expect(
      steps.map(({ action, taken, leafQueue, mergedQueue }) =>
        [action, ...[taken, leafQueue, mergedQueue].map(weights)].join('|'),
      ),
    ).toEqual([
      'takeLeaf|1|233|',
      'takeLeaf|12|33|',
      'merge||33|3',
      'takeMerged|3|33|',
      'takeLeaf|33|3|',
      'merge||3|6',
      'takeLeaf|3||6',
      'takeMerged|36||',
      'merge|||9',
    ]);
    expect(codes.map(({ treeCode }) => treeCode)).toEqual(['100', '11', '101', '0']);
  });

  it('builds the tree of the heap', () => {
    fc.assert(
      fc.property(fc.array(fc.nat(6), { maxLength: 20 }), (weights) => {
        expect(twoQueueSteps(weights).tree).toEqual(buildTree(weights, { method: 'heap' }));
      }),
    );
  });
});

describe('adaptive decoding steps', () => {
  const symbolsOf = (steps) => steps.map(({ symbol }) => symbol);

  it.each([
    [fgkDecodeSteps, '01100001 0 01100010 00 01100011 101 100 01100100', {}, [97, 98, 99, 99, 100]],
    [vitterDecodeSteps, '01100001 0 01100010 10 01100011 01', {}, [97, 98, 99, 99]],
    [
      fgkDecodeSteps,
      '0 00001 1 0 00100 00 00011 001 101 101',
      { literalBits: 5, firstEscape: '0' },
      [1, 1, 4, 3, 3, 4, 4],
    ],
  ])('reads the worked bits %#', (read, bits, options, symbols) => {
    expect(symbolsOf(read(bits.replaceAll(' ', ''), options))).toEqual(symbols);
  });

  it.each([
    ['FGK', fgkDecodeSteps, fgkSteps, fgk],
    ['Vitter', vitterDecodeSteps, vitterSteps, vitter],
  ])('%s reads what the fast path writes', (_, read, write, codec) => {
    const options = { firstEscape: '0' };
    fc.assert(
      fc.property(fc.uint8Array({ max: 9, maxLength: 40 }), (text) => {
        const steps = write(text, options);
        const length = steps.reduce((sum, { code, literal }) => sum + (code + literal).length, 0);
        expect(read(toBits(codec.encode(text)).slice(8, 8 + length), options)).toEqual(steps);
      }),
      { numRuns: 40 },
    );
  });

  it.each([
    ['a cut literal', '01000', {}, 'TRUNCATED', 0],
    ['a cut code', '01' + '010' + '0', { literalBits: 2 }, 'TRUNCATED', 5],
    ['a literal of a known symbol', '01' + '001', { literalBits: 2 }, 'INVALID_DATA', 2],
    ['a wrong first escape', '101', { literalBits: 2, firstEscape: '0' }, 'INVALID_DATA', 0],
    ['something other than bits', '012', {}, 'INVALID_DATA', 2],
  ])('refuses %s', (_, bits, options, code, offset) => {
    expect(catchCodecError(() => fgkDecodeSteps(bits, options))).toMatchObject({ code, offset });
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
