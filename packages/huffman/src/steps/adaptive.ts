/** FGK and Vitter's algorithm, one symbol at a time, written as the papers state them. */
import {
  bytesToEncode,
  checkInteger,
  checkOptions,
  CodecError,
  type BytesOrString,
} from '@dopql/internal';
import { MAX_TOTAL } from '../adaptive/trees.js';
import { countSymbols } from '../codes/counts.js';
import { LinkedTree, type LinkedNode, type NumberedNode, type TreeMove } from './linked-tree.js';
import { checkBits } from './prefix-code.js';

/** The conventions in which textbooks differ. */
export interface AdaptiveStepOptions {
  /** The bits of a literal, from 1 to 8 (the default). Every symbol must fit. */
  literalBits?: number;
  /** The escape code before the first symbol: none by default. The byte formats send `0`. */
  firstEscape?: '' | '0';
}

/** What one symbol sends, and does to the tree. */
export interface AdaptiveStep {
  symbol: number;
  /** The symbol's code, or the escape code if it is new. */
  code: string;
  /** The bits of a new symbol, sent after `code`; otherwise `''`. */
  literal: string;
  /** The swaps and slides of the update, in order. */
  moves: TreeMove[];
  /** The tree afterwards. */
  tree: NumberedNode;
}

type Update = (tree: LinkedTree, leaf: LinkedNode, moves: TreeMove[]) => void;

/** The steps of FGK on `symbols`. */
export function fgkSteps(
  symbols: BytesOrString,
  options: AdaptiveStepOptions = {},
): AdaptiveStep[] {
  return trace(symbols, options, updateFgk);
}

/** The steps of Vitter's algorithm on `symbols`. */
export function vitterSteps(
  symbols: BytesOrString,
  options: AdaptiveStepOptions = {},
): AdaptiveStep[] {
  return trace(symbols, options, updateVitter);
}

/** Reads the bits that {@link fgkSteps} sends, as a string of `0` and `1`, and returns the same steps. */
export function fgkDecodeSteps(bits: string, options: AdaptiveStepOptions = {}): AdaptiveStep[] {
  return traceDecoding(bits, options, updateFgk);
}

/** Reads the bits that {@link vitterSteps} sends, as a string of `0` and `1`, and returns the same steps. */
export function vitterDecodeSteps(bits: string, options: AdaptiveStepOptions = {}): AdaptiveStep[] {
  return traceDecoding(bits, options, updateVitter);
}

function readOptions(options: AdaptiveStepOptions): Required<AdaptiveStepOptions> {
  checkOptions(options);
  const { literalBits = 8, firstEscape = '' } = options;
  checkInteger(literalBits, 'literalBits', 1, 8);
  if (firstEscape !== '' && firstEscape !== '0') {
    throw new CodecError('INVALID_ARGUMENT', "firstEscape must be '' or '0'", {
      option: 'firstEscape',
    });
  }
  return { literalBits, firstEscape };
}

/** Beyond this the codecs halve their weights, which these steps do not show. */
function checkCount(count: number): void {
  checkInteger(count, 'the number of symbols', 0, MAX_TOTAL - 1);
}

/** Codes one symbol and updates the tree, as the writer and the reader both do. */
function codeSymbol(
  tree: LinkedTree,
  symbol: number,
  { literalBits, firstEscape }: Required<AdaptiveStepOptions>,
  update: Update,
): AdaptiveStep {
  const leaf = tree.order.find((node) => node.symbol === symbol);
  const code = tree.pathTo(leaf ?? tree.escape) || firstEscape;
  const literal = leaf ? '' : symbol.toString(2).padStart(literalBits, '0');
  const moves: TreeMove[] = [];
  update(tree, leaf ?? tree.addLeaf(symbol), moves);
  return { symbol, code, literal, moves, tree: tree.draw() };
}

function trace(input: BytesOrString, options: AdaptiveStepOptions, update: Update): AdaptiveStep[] {
  const symbols = bytesToEncode(input, 'the symbols');
  const settings = readOptions(options);
  checkCount(symbols.length);
  countSymbols(symbols, 2 ** settings.literalBits);
  const tree = new LinkedTree();
  return Array.from(symbols, (symbol) => codeSymbol(tree, symbol, settings, update));
}

function traceDecoding(bits: string, options: AdaptiveStepOptions, update: Update): AdaptiveStep[] {
  checkBits(bits);
  const settings = readOptions(options);
  const tree = new LinkedTree();
  const steps: AdaptiveStep[] = [];
  let at = 0;

  function readSymbol(): number {
    const offset = at;
    const fault = (code: 'TRUNCATED' | 'INVALID_DATA', what: string): CodecError =>
      new CodecError(code, `the symbol at offset ${offset} ${what}`, { offset });
    function take(count: number): string {
      if (at + count > bits.length) throw fault('TRUNCATED', 'is cut off by the end of the bits');
      return bits.slice(at, (at += count));
    }
    if (offset === 0 && take(settings.firstEscape.length) !== settings.firstEscape) {
      throw fault('INVALID_DATA', 'does not start with the first escape code, 0');
    }
    let node = tree.root;
    while (!isLeaf(node)) node = node.children[Number(take(1))];
    if (node.symbol !== null) return node.symbol;
    const symbol = parseInt(take(settings.literalBits), 2);
    if (tree.order.every((known) => known.symbol !== symbol)) return symbol;
    throw fault('INVALID_DATA', 'is sent as new, but is already in the tree');
  }

  while (at < bits.length) {
    checkCount(steps.length + 1);
    steps.push(codeSymbol(tree, readSymbol(), settings, update));
  }
  return steps;
}

const isLeaf = (node: LinkedNode): boolean => node.children.length === 0;

/** Swaps `node` with the highest-numbered node of its block, unless that is itself or its parent. */
function swapWithLeader(
  tree: LinkedTree,
  node: LinkedNode,
  block: LinkedNode[],
  moves: TreeMove[],
): void {
  const leader = block[block.length - 1];
  if (leader === node || leader === node.parent) return;
  moves.push({ kind: 'swap', from: tree.numberOf(node), to: tree.numberOf(leader) });
  tree.swap(node, leader);
}

function updateFgk(tree: LinkedTree, leaf: LinkedNode, moves: TreeMove[]): void {
  for (let node: LinkedNode | undefined = leaf; node; node = node.parent) {
    const { weight } = node;
    const block = tree.order.filter((other) => other.weight === weight);
    swapWithLeader(tree, node, block, moves);
    node.weight++;
  }
}

function updateVitter(tree: LinkedTree, leaf: LinkedNode, moves: TreeMove[]): void {
  const block = tree.order.filter((other) => isLeaf(other) && other.weight === leaf.weight);
  swapWithLeader(tree, leaf, block, moves);
  // The escape's sibling weighs as much as its parent, and would slide past it. So it goes last.
  const goesLast = leaf.parent === tree.escape.parent;
  let node = goesLast ? leaf.parent : leaf;
  while (node) node = slideAndIncrement(tree, node, moves);
  if (goesLast) slideAndIncrement(tree, leaf, moves);
}

/**
 * A leaf slides past the branches of its weight, and a branch past the leaves that weigh one more.
 * Returns the node to go on with: a leaf's new parent, or a branch's former one.
 */
function slideAndIncrement(
  tree: LinkedTree,
  node: LinkedNode,
  moves: TreeMove[],
): LinkedNode | undefined {
  const formerParent = node.parent;
  const from = tree.numberOf(node);
  const weight = isLeaf(node) ? node.weight : node.weight + 1;
  const passed = tree.order
    .slice(from)
    .filter((other) => isLeaf(other) !== isLeaf(node) && other.weight === weight);
  for (const other of passed) tree.swap(node, other);
  if (passed.length > 0) moves.push({ kind: 'slide', from, to: tree.numberOf(node) });
  node.weight++;
  return isLeaf(node) ? node.parent : formerParent;
}
