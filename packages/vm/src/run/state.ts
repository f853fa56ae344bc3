/** The state of a run, which the interpreter and compiled loops hand back and forth. */
import { TAPE_LENGTH } from '../language.js';
import { PositionStack } from './position-stack.js';

/** Beyond any level, and still a small integer. */
export const NO_TURN = 0x3fffffff;

/**
 * A run between two commands. The tape is a ring and only the output is ever seen, so `tape` may be
 * any rotation of the plain machine's. Starting in the middle keeps most programs off the edges.
 */
export class State {
  private cells: Uint8Array | undefined;
  pointer = TAPE_LENGTH / 2;
  /** The run's own copy of a segment of the program, ended by a zero byte. */
  code: Uint8Array = new Uint8Array(1);
  /** How many commands of the program come before `code`. It may be slow. */
  codeStart = (): number => 0;
  /** The index in `code` of the next command. */
  position = 0;
  /** The `p` of each loop around `position`, outermost first. */
  openLoops = new PositionStack();
  /** The outermost level of `openLoops` where the interpreter has jumped back since the last sample. */
  outermostTurn = NO_TURN;
  steps = 0;
  /** How often a long loop was skipped within a huge one; see `allowedSlowSkips`. */
  slowSkips = 0;
  /** The position in the program of the latest such huge loop. */
  hugeLoop = 0;
  /** Holds the `outputLength` bytes that have been printed but not yet delivered. */
  output: Uint8Array = new Uint8Array(64);
  outputLength = 0;
  /** The bytes printed before those. */
  printed = 0;
  /** Called between chunks, and during any single command that takes long. It may throw. */
  reportProgress = (): void => undefined;

  /** `maxSteps` is lowered once the run is known to be endless; see cycles.ts. */
  constructor(
    public maxSteps: number,
    readonly maxOutputLength = Infinity,
  ) {}

  /** Made at first use, since a run of phrases has its own. */
  get tape(): Uint8Array {
    return (this.cells ??= new Uint8Array(TAPE_LENGTH));
  }

  set tape(cells: Uint8Array) {
    this.cells = cells;
  }

  /** How far `outputLength` may go: to the end of the buffer, or to the output limit. */
  get outputEnd(): number {
    return Math.min(this.output.length, this.maxOutputLength - this.printed) | 0;
  }

  /** How many more bytes the output limit allows. */
  get outputAllowed(): number {
    return this.maxOutputLength - this.printed - this.outputLength;
  }
}
