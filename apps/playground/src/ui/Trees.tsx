/** Draws binary trees side by side. */
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Tone } from './Cells.js';
import { Scroller } from './layout.js';

export interface TreeNode {
  /** Inside the node. */
  text: string;
  /** Under a leaf. */
  below?: string[];
  /** Beside a branch. */
  tag?: string;
  tone?: Tone;
  /** Indexed by the bit that leads to each. */
  children?: TreeNode[];
}

interface Placed {
  node: TreeNode;
  x: number;
  y: number;
  /** -1 for a left child and 1 for any other: the side that no edge comes from. */
  side: number;
  children: Placed[];
}

const LEVEL = 52;
const RADIUS = 15;
const TOP = 28;
const LINE = 14;
const CHARACTER = 7.4;
const MAX_COLUMN = 54;
const MIN_COLUMN = 34;
/** Leaves move closer, down to `MIN_COLUMN`, to keep a drawing within this width. */
const ROOMY_WIDTH = 1000;
/** Below this scale the labels are too small, and the drawing scrolls instead. */
const MIN_SCALE = 0.68;

const countLeaves = (nodes: TreeNode[]): number =>
  nodes.reduce((sum, { children }) => sum + (children ? countLeaves(children) : 1), 0);

/** Gives each leaf a column, and puts each branch midway over its children. */
function layOut(roots: TreeNode[]): { nodes: Placed[]; width: number; height: number } {
  const nodes: Placed[] = [];
  const pitch = Math.max(Math.min(ROOMY_WIDTH / countLeaves(roots), MAX_COLUMN), MIN_COLUMN);
  let width = 8;
  let height = 0;
  function place(node: TreeNode, y: number, side = 1): Placed {
    const children =
      node.children?.map((child, bit) => place(child, y + LEVEL, bit ? 1 : -1)) ?? [];
    const labels = [node.text, ...(node.below ?? [])];
    const column = Math.max(pitch, ...labels.map(({ length }) => length * CHARACTER + 10));
    const x = children.length
      ? children.reduce((sum, child) => sum + child.x, 0) / children.length
      : (width += column) - column / 2;
    height = Math.max(height, y + RADIUS + (labels.length - 1) * LINE + 10);
    const placed = { node, x, y, side, children };
    nodes.push(placed);
    return placed;
  }
  for (const root of roots) place(root, TOP);
  return { nodes, width: width + 8, height };
}

export function Trees({ roots, title }: { roots: TreeNode[]; title: string }): JSX.Element {
  const { nodes, width, height } = layOut(roots);
  const drawing = useRef<SVGSVGElement>(null);
  const marked = nodes.find(({ node }) => node.tone === 'made' || node.tone === 'now')?.x;
  // Where the drawing must scroll, what a step changed stays in sight.
  useLayoutEffect(() => {
    const box = drawing.current?.parentElement;
    if (box && marked !== undefined)
      box.scrollLeft = (marked / width) * box.scrollWidth - box.clientWidth / 2;
  }, [marked, width]);
  return (
    <Scroller title={title}>
      <svg
        ref={drawing}
        class="tree"
        role="img"
        aria-label={title}
        viewBox={`0 0 ${width} ${height}`}
        style={{ maxWidth: width * 1.1, minWidth: width * MIN_SCALE }}
      >
        {nodes.map(drawEdges)}
        {nodes.map(drawNode)}
      </svg>
    </Scroller>
  );
}

function drawEdges({ x, y, children }: Placed): JSX.Element[] {
  return children.map((child, bit) => (
    <g key={bit}>
      <line x1={x} y1={y} x2={child.x} y2={child.y} />
      <circle class="gap" cx={(x + child.x) / 2} cy={(y + child.y) / 2} r={7} />
      <text class="minor" x={(x + child.x) / 2} y={(y + child.y) / 2}>
        {bit}
      </text>
    </g>
  ));
}

function drawNode({ node, x, y, side, children }: Placed): JSX.Element {
  const half = Math.max(RADIUS, (node.text.length * CHARACTER) / 2 + 6);
  const isLeaf = children.length === 0;
  return (
    <g class={`node ${isLeaf ? 'leaf' : ''} ${node.tone ?? ''}`} transform={`translate(${x} ${y})`}>
      <rect x={-half} y={-RADIUS} width={2 * half} height={2 * RADIUS} rx={isLeaf ? 6 : RADIUS} />
      <text>{node.text}</text>
      {node.below?.map((line, index) => (
        <text key={index} class="minor" y={RADIUS + 11 + index * LINE}>
          {line}
        </text>
      ))}
      {node.tag && (
        <text class="minor tag" x={side * (half + 2)} y={-RADIUS - 5}>
          {node.tag}
        </text>
      )}
    </g>
  );
}
