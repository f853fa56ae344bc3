/** Undoes the Huffman code, as a writer with mistakes may have written it. */
import * as huffman from '@dopql/huffman';
import { SYMBOL_COUNT } from '../format.js';
import { compare, ifValid, isEqual } from './difference.js';
import type { Framed } from './framing.js';
import { undone, type Search, type Undoings, type Undone } from './mistakes.js';

/** One element for each of the first `count` bits. */
export function bitsOf(bytes: Uint8Array, count = bytes.length * 8): Uint8Array {
  return new Uint8Array(count).map((_, at) => (bytes[at >> 3] >> (7 - (at & 7))) & 1);
}

function reversed(byte: number): number {
  let result = 0;
  for (let bit = 0; bit < 8; bit++) result |= ((byte >> bit) & 1) << (7 - bit);
  return result;
}

/** `spare` is how many more mistakes may be assumed. */
export function* undoHuffman(framed: Framed, search: Search, spare: number): Undoings<Uint8Array> {
  const { payload, paddingBits, codeLengths } = framed;
  const bitLength = payload.length * 8 - paddingBits;
  const differenceOf = (symbols: Uint8Array): Undone['difference'] => {
    return () => {
      const { bytes } = huffman.encodeSymbols(symbols, codeLengths);
      return compare('payload bits', bitsOf(bytes), bitsOf(payload));
    };
  };
  // The search for a tree is the slowest, so it comes last.
  for (const isTree of [false, true]) {
    for (const isReversed of [false, true]) {
      if (Number(isTree) + Number(isReversed) > spare) continue;
      search.spend(bitLength);
      const bytes = isReversed ? payload.map(reversed) : payload;
      const ones = (1 << paddingBits) - 1;
      const padding = bytes[bytes.length - 1] & ones;
      if (padding && (padding !== ones || Number(isTree) + Number(isReversed) === spare)) continue;
      const canonical = ifValid(() => huffman.decodeSymbols(bytes, codeLengths, { bitLength }));
      const made = {
        'tree-codes': isTree,
        'lowest-bit-first': isReversed,
        'padding-ones': padding > 0,
      };
      if (!isTree) {
        if (canonical) yield [canonical, undone(made, differenceOf(canonical))];
        continue;
      }
      for (const symbols of readByTrees(bitsOf(bytes, bitLength), codeLengths, search)) {
        if (canonical && isEqual(symbols, canonical)) continue;
        yield [symbols, undone(made, differenceOf(symbols))];
      }
    }
  }
}

/** Whether no code is shorter for these symbols. Damage seldom leaves that true. */
export function isOptimal(symbols: Uint8Array, lengths: number[]): boolean {
  const counts = huffman.countSymbols(symbols, SYMBOL_COUNT);
  const best = huffman.codeLengths(counts);
  const excess = counts.reduce((sum, count, at) => sum + count * (lengths[at] - best[at]), 0);
  return excess === 0 && lengths.every((length, at) => length > 0 === counts[at] > 0);
}

/**
 * The header gives each symbol's depth in the writer's tree, but not its place. So this tries each
 * shape of tree with those depths, and keeps a shape only if Huffman's algorithm could have built it
 * from the counts that it decodes. Then it tries each order of the symbols of one depth.
 */
function* readByTrees(bits: Uint8Array, lengths: number[], search: Search): Generator<Uint8Array> {
  if (lengths.reduce((sum, length) => sum + (length && 2 ** -length), 0) !== 1) return;
  const levels = Array.from({ length: Math.max(...lengths) }, (_, above) =>
    lengths.flatMap((length, symbol) => (length === above + 1 ? symbol : [])),
  );
  if (levels.length >= SYMBOL_COUNT) return;
  for (const shape of shapes(levels.map((symbols) => symbols.length))) {
    // The lighter child may have been given 0 or 1.
    for (const flip of [0, 1]) {
      search.spend(bits.length + 100);
      const leaves = readByShape(bits, shape, flip);
      if (!leaves) continue;
      for (const symbolOf of labellings(levels)) {
        search.spend(leaves.length + 100);
        yield leaves.map((leaf) => symbolOf[leaf]);
      }
    }
  }
}

/** Each level of a tree below its root, from left to right, with `true` for a leaf. */
type Shape = boolean[][];

function* shapes(leafCounts: number[], width = 2): Generator<Shape> {
  if (leafCounts.length === 0) return yield [];
  const [leaves, ...deeper] = leafCounts;
  for (let mask = 0; mask < 1 << width; mask++) {
    const level = Array.from({ length: width }, (_, at) => (mask & (1 << at)) !== 0);
    if (level.filter(Boolean).length !== leaves) continue;
    for (const rest of shapes(deeper, 2 * (width - leaves))) yield [level, ...rest];
  }
}

/** The leaves that `bits` spell, numbered level by level, if `shape` is a Huffman tree for them. */
function readByShape(bits: Uint8Array, shape: Shape, flip: number): Uint8Array | undefined {
  // Level by level, the children of the nth branch are nodes 2n and 2n + 1. The root is branch 0.
  let [leafCount, branchCount] = [0, 1];
  const nodes = shape.flat().map((isLeaf) => (isLeaf ? ~leafCount++ : branchCount++));
  const weights = nodes.map(() => 0);
  const leaves = new Uint8Array(bits.length);
  let [count, branch] = [0, 0];
  for (let at = 0; at < bits.length; at++) {
    const node = 2 * branch + (bits[at] ^ flip);
    weights[node]++;
    branch = Math.max(nodes[node], 0);
    if (branch === 0) leaves[count++] = ~nodes[node];
  }
  // Huffman's algorithm takes nodes by rising weight: the deepest level first, from left to right.
  let first = 0;
  const taken = shape.map(({ length }) => weights.slice(first, (first += length))).reverse();
  const isRising = taken.flat().every((weight, at, all) => weight >= (all[at - 1] ?? 1));
  return branch === 0 && isRising ? leaves.subarray(0, count) : undefined;
}

/** Every order of the symbols within each level, as one list. */
function* labellings([level, ...deeper]: number[][]): Generator<number[]> {
  if (!level) return yield [];
  if (level.length === 0) return yield* labellings(deeper);
  for (const symbol of level) {
    const others = level.filter((other) => other !== symbol);
    for (const rest of labellings([others, ...deeper])) yield [symbol, ...rest];
  }
}
