/** Reads one loop of the code into a tree, and works out what its compiled form may assume. */
import { DECREMENT, INCREMENT, LEFT, LOOP_END, OUTPUT, RIGHT } from '../language.js';
import { MAX_NESTING, MAX_NODES, REACH } from './layout.js';

/** Moves merge freely, since they wrap. Additions merge only with those of the same sign. */
export type Node = { kind: 'move' | 'add'; by: number } | { kind: 'output' } | Loop;

export interface Loop {
  kind: 'loop';
  /** The position of the `p`. */
  start: number;
  body: Node[];
  /** Steps of one turn, with its `q` and the `p` of each inner loop, but not their turns. */
  turnSteps: number;
  /** The part of the enclosing loop's `turnSteps` that is done once this loop's `p` is. */
  stepsBefore: number;
  prints: boolean;
  /** How far a turn strays, if each ends on the cell where it began and stays within `REACH`. */
  reach: number | undefined;
}

/** The tree of the loop whose `p` is at `start`, or nothing if it is too large or too deep. */
export function readLoop(code: Uint8Array, start: number): Loop | undefined {
  const open = [newLoop(start, 1)];
  for (let at = start + 1, nodes = 0; nodes < MAX_NODES && open.length <= MAX_NESTING; at++) {
    const loop = open[open.length - 1];
    const { body } = loop;
    const lengthBefore = body.length;
    const last = body.at(-1);
    const command = code[at];
    loop.turnSteps++;
    if (command === LEFT || command === RIGHT) {
      const by = command === RIGHT ? 1 : -1;
      if (last?.kind === 'move' && Math.abs(last.by + by) <= REACH) last.by += by;
      else body.push({ kind: 'move', by });
    } else if (command === INCREMENT || command === DECREMENT) {
      const by = command === INCREMENT ? 1 : -1;
      if (last?.kind === 'add' && Math.sign(last.by) === by) last.by += by;
      else body.push({ kind: 'add', by });
    } else if (command === OUTPUT) {
      body.push({ kind: 'output' });
      for (const enclosing of open) enclosing.prints = true;
    } else if (command === LOOP_END) {
      loop.reach = measureReach(body);
      open.pop();
      if (open.length === 0) return loop;
    } else {
      const inner = newLoop(at, loop.turnSteps);
      body.push(inner);
      open.push(inner);
    }
    nodes += body.length - lengthBefore;
  }
  return undefined;
}

/**
 * For a loop that only counts its cell down by one and adds to others: what a turn adds at each
 * offset. Each cell must move one way only, for then clamping once at the end is exact.
 */
export function asTransfer(loop: Loop): Map<number, number> | undefined {
  if (loop.reach === undefined) return undefined;
  const sums = new Map<number, number>();
  let offset = 0;
  for (const node of loop.body) {
    if (node.kind === 'move') {
      offset += node.by;
      continue;
    }
    const sum = sums.get(offset) ?? 0;
    if (node.kind !== 'add' || sum * node.by < 0) return undefined;
    sums.set(offset, sum + node.by);
  }
  if (sums.get(0) !== -1) return undefined;
  sums.delete(0);
  return sums;
}

function newLoop(start: number, stepsBefore: number): Loop {
  return {
    kind: 'loop',
    start,
    body: [],
    turnSteps: 0,
    stepsBefore,
    prints: false,
    reach: undefined,
  };
}

function measureReach(body: Node[]): number | undefined {
  let offset = 0;
  let reach = 0;
  for (const node of body) {
    if (node.kind === 'move') offset += node.by;
    const inner = node.kind === 'loop' ? (node.reach ?? Infinity) : 0;
    reach = Math.max(reach, Math.abs(offset) + inner);
  }
  return offset === 0 && reach <= REACH ? reach : undefined;
}
