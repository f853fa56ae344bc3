/**
 * Notices a run that has come back to an earlier state without printing. It can only go round for
 * ever, so whole rounds can be taken off its step limit. It then fails within one more round, at
 * the same `q` as if it had run them all: with rounds of 10 steps and 1,000,003 steps left, after 3.
 */
import { TAPE_LENGTH } from '../language.js';
import type { State } from './state.js';

interface Snapshot extends Pick<State, 'code' | 'position' | 'pointer' | 'tape' | 'steps'> {
  printed: number;
}

/** Brent's method: each state is compared with one snapshot, renewed whenever the steps double. */
export class CycleWatch {
  private snapshot: Snapshot | undefined;

  constructor(private nextSnapshotStep: number) {}

  /** Lowers the step limit of `state` if it is stuck. */
  skipRounds(state: State): void {
    if (!this.isStuck(state, state.printed + state.outputLength)) return;
    const round = state.steps - (this.snapshot as Snapshot).steps;
    const left = state.maxSteps - state.steps;
    // At least one step stays, since a `q` that has been checked may not have been counted yet.
    if (left > round) state.maxSteps = state.steps + (left % round || round);
  }

  /** Whether `state`, which has `printed` bytes in all, is the snapshot over again. */
  isStuck(state: State, printed: number): boolean {
    if (this.snapshot?.printed === printed && repeats(state, this.snapshot)) return true;
    if (state.steps >= this.nextSnapshotStep) {
      const { code, position, pointer, tape, steps } = state;
      this.snapshot = { code, position, pointer, tape: tape.slice(), steps, printed };
      this.nextSnapshotStep = 2 * steps;
    }
    return false;
  }
}

function repeats(state: State, earlier: Snapshot): boolean {
  const { code, position, pointer, tape, steps } = state;
  if (steps === earlier.steps || code !== earlier.code || position !== earlier.position)
    return false;
  // The tape is a ring, so only a cell's distance from the pointer matters.
  const differsAt = (distance: number): boolean =>
    tape[(pointer + distance) % TAPE_LENGTH] !==
    earlier.tape[(earlier.pointer + distance) % TAPE_LENGTH];
  // Outwards from the pointer, since a difference is most likely near it.
  for (let distance = 0; distance <= TAPE_LENGTH / 2; distance++) {
    if (differsAt(distance) || differsAt(TAPE_LENGTH - distance)) return false;
  }
  return true;
}
