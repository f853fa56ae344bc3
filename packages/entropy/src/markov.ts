/** Measures of a Markov chain. */
import { CodecError, wrongType } from '@dopql/internal';
import { distributionEntropy, totalWeight } from './distribution.js';

/** A square matrix: `transitions[from][to]` is a probability, and each row sums to 1. */
export type Transitions = readonly ArrayLike<number>[];

/** Leaves room for probabilities that were typed with six decimals. */
const SUM_TOLERANCE = 1e-5;

function checkTransitions(transitions: Transitions): void {
  if (!Array.isArray(transitions) || transitions.length === 0) {
    throw wrongType('the transitions', 'an array of one or more rows', transitions);
  }
  for (const [offset, row] of transitions.entries()) {
    const sum = totalWeight(row, `row ${offset}`);
    if (row.length === transitions.length && Math.abs(sum - 1) <= SUM_TOLERANCE) continue;
    const message = `row ${offset} must hold ${transitions.length} probabilities that sum to 1`;
    throw new CodecError('INVALID_ARGUMENT', message, { offset });
  }
}

/** Marks every state that has a path to `target`, and was not marked before. */
function markAncestors(transitions: Transitions, target: number, marked: Set<number>): void {
  const pending = [target];
  marked.add(target);
  for (const to of pending) {
    transitions.forEach((row, from) => {
      if (row[to] === 0 || marked.has(from)) return;
      marked.add(from);
      pending.push(from);
    });
  }
}

/** A state that every other can reach. The distribution is unique exactly if there is one. */
function commonDestination(transitions: Transitions): number {
  const marked = new Set<number>();
  // If there is such a state, the last search that finds anything new starts from one.
  let candidate = 0;
  for (let state = 0; state < transitions.length; state++) {
    if (!marked.has(state)) markAncestors(transitions, (candidate = state), marked);
  }
  marked.clear();
  markAncestors(transitions, candidate, marked);
  if (marked.size === transitions.length) return candidate;
  throw new CodecError(
    'NOT_UNIQUE',
    'the stationary distribution is not unique: parts of the chain never reach each other',
  );
}

/**
 * The share of time that the chain spends in each state in the long run. It uses the state reduction
 * of Grassmann, Taksar and Heyman, which never subtracts, and so stays accurate for rare transitions.
 */
export function stationaryDistribution(transitions: Transitions): number[] {
  checkTransitions(transitions);
  const size = transitions.length;
  // The state that is left for last must be reachable from all, so it is renumbered to 0.
  const root = commonDestination(transitions);
  const renumber = (state: number): number => (state === 0 ? root : state === root ? 0 : state);
  const rows = transitions.map((_, from) =>
    Float64Array.from(transitions, (_, to) => transitions[renumber(from)][renumber(to)]),
  );

  for (let removed = size - 1; removed > 0; removed--) {
    const exits = rows[removed].subarray(0, removed);
    const leaving = totalWeight(exits, 'a row');
    for (const row of rows.slice(0, removed)) {
      const visits = (row[removed] /= leaving);
      for (let to = 0; to < removed; to++) row[to] += visits * exits[to];
    }
  }

  const weights = [1];
  for (let state = 1; state < size; state++) {
    weights.push(weights.reduce((sum, weight, from) => sum + weight * rows[from][state], 0));
  }
  const total = totalWeight(weights, 'the distribution');
  return weights.map((_, state) => weights[renumber(state)] / total);
}

/** The chain's entropy in bits a symbol, given the symbol before. */
export function entropyRate(transitions: Transitions): number {
  return stationaryDistribution(transitions).reduce(
    (bits, share, state) => bits + share * distributionEntropy(transitions[state]),
    0,
  );
}
