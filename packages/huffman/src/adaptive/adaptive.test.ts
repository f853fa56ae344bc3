import { catchCodecError, proseBytes, randomBytes, sameBytes, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ESCAPE, FgkTree, MAX_TOTAL, VitterTree } from './trees.js';
import { anyText, fibonacci, fromBits, toBits, withCounts } from '../codes/codes.model.js';
import { fgk, vitter } from '../index.js';

const [a, b, c, d] = Array.from('abcd', (letter) => toBits(utf8(letter)));
const versioned = (bits) => fromBits('00000001' + bits.replaceAll(' ', ''));

it.each([
  ['FGK', fgk, 'abccd', `0 ${a} 0 ${b} 00 ${c} 101 100 ${d}`],
  ['Vitter', vitter, 'abcc', `0 ${a} 0 ${b} 10 ${c} 01`],
])('%s sends its worked bits', (_, codec, text, spaced) => {
  const bits = spaced.replaceAll(' ', '');
  expect(toBits(codec.encode(utf8(text))).slice(8, 8 + bits.length)).toBe(bits);
});

/** The first way in which `tree` is not a Huffman tree with its nodes in order, if any. */
function faultOf({ ranks, contents, parents, leaves }, leavesPrecede) {
  const weight = (slot) => ranks[slot] >> 1;
  for (let slot = 0; slot <= leaves[ESCAPE]; slot++) {
    const child = contents[slot];
    if (slot > 0 && weight(slot) > weight(slot - 1)) return `slot ${slot} is out of order`;
    if (child < 0) {
      if (leaves[~child] !== slot) return `leaf ${slot} is lost`;
      continue;
    }
    if (child <= slot || child % 2 !== 1) return `the children of ${slot} are no later pair`;
    if (parents[child] !== slot || parents[child + 1] !== slot) return `${slot} is no parent`;
    if (weight(slot) !== weight(child) + weight(child + 1)) return `${slot} is no sum`;
    if (leavesPrecede && contents[slot - 1] < 0 && weight(slot - 1) === weight(slot)) {
      return `branch ${slot} is numbered below a leaf of its weight`;
    }
  }
  return undefined;
}

describe.each([
  ['FGK keeps the sibling property', FgkTree, false],
  ['Vitter keeps it and its own invariant', VitterTree, true],
])('%s', (_, Tree, leavesPrecede) => {
  it('after every byte, with the counts as weights', () => {
    fc.assert(
      fc.property(anyText, (text) => {
        const tree = new Tree();
        const counts = new Array(256).fill(0);
        for (const byte of text) {
          tree.update(byte);
          if (tree.ranks[tree.leaves[byte]] >> 1 !== ++counts[byte])
            throw new Error('wrong weight');
          const fault = faultOf(tree, leavesPrecede);
          if (fault) throw new Error(fault);
        }
      }),
    );
  });

  it.each([
    ['prose', proseBytes(140_000)],
    ['every byte', randomBytes(100_000)],
    ['the deepest tree', withCounts(fibonacci(25))],
    ['rare bytes after a long run', Buffer.concat([new Uint8Array(65_500), randomBytes(400)])],
  ])('through the halving of weights, on %s', (_, text) => {
    const tree = new Tree();
    let halvings = 0;
    let sinceHalving = Infinity;
    for (const byte of text) {
      const before = tree.ranks[0];
      tree.update(byte);
      if (tree.ranks[0] < before) [halvings, sinceHalving] = [halvings + 1, 0];
      if (sinceHalving++ < 200) expect(faultOf(tree, leavesPrecede)).toBeUndefined();
    }
    expect(halvings).toBeGreaterThan(0);
    expect(tree.ranks[0] >> 1).toBeLessThan(MAX_TOTAL);
  });
});

describe.each([
  ['FGK', fgk],
  ['Vitter', vitter],
])('the format of %s', (_, codec) => {
  it('is a 1 bit for nothing, and ends by announcing the first byte again', () => {
    expect(codec.encode(utf8(''))).toEqual(versioned('1'));
    expect(codec.encode(utf8('aa'))).toEqual(versioned(`0 ${a} 1 0 ${a}`));
  });

  it('holds the longest codes', () => {
    const text = Buffer.concat([withCounts(fibonacci(22)), Uint8Array.of(0, 200, 1, 201)]);
    expect(sameBytes(codec.decode(codec.encode(text)), text)).toBe(true);
  });

  it.each([
    ['padding that is not zero', '1 0000001', 1],
    ['a second announcement', `0 ${a} 0 ${b} ${codec === fgk ? '00' : '10'} ${b}`, 4],
  ])('refuses %s', (_, bits, offset) => {
    expect(catchCodecError(() => codec.decode(versioned(bits)))).toMatchObject({
      code: 'INVALID_DATA',
      offset,
    });
  });
});
