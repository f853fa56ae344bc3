/** A machine that can go back. */
import { Machine, TAPE_LENGTH } from '@dopql/vm';

const MAX_OUTPUT_LENGTH = 2 ** 20;
/** How many steps are remembered. A power of two. */
const MEMORY = 2 ** 20;

export interface Moment {
  /** Where the next command stands in the source. */
  offset: number;
  steps: number;
  pointer: number;
  tape: Uint8Array;
  output: Uint8Array;
}

/**
 * The machine itself only goes forward. Each step notes its command and the cell as it was, so an
 * earlier moment is worked out from the notes, and steps from there only catch up with the machine.
 */
export class Timeline {
  private readonly machine: Machine;
  /** A ring, by step: the command's position above the cell's eight bits. */
  private readonly notes = new Uint32Array(MEMORY);
  private behind = 0;
  /** Where each command stands in the source. */
  readonly offsets: ArrayLike<number>;
  /** For each `p` and `q`, the position of its partner. */
  readonly matches: ArrayLike<number>;

  constructor(private readonly source: string) {
    this.machine = new Machine(source, { maxOutputLength: MAX_OUTPUT_LENGTH });
    ({ offsets: this.offsets, matches: this.matches } = this.machine.program);
  }

  /** The index of the next command. */
  get position(): number {
    return this.behind === 0 ? this.machine.position : this.note(this.behind) >>> 8;
  }

  get halted(): boolean {
    return this.behind === 0 && this.machine.halted;
  }

  get canGoBack(): boolean {
    // A step that fails, or finds the end, has written its note over the oldest.
    return this.behind < Math.min(this.machine.steps, MEMORY - 1);
  }

  letterAt(position: number): string | undefined {
    return this.source[this.offsets[position]];
  }

  /** Takes up to `steps` steps. After the first, it stops before a command marked in `stops`, and at the end. */
  forward(steps: number, stops: Uint8Array): void {
    const { machine, notes } = this;
    let left = steps;
    for (; left > 0 && this.behind > 0; left--) {
      this.behind--;
      if (stops[this.position] !== 0) return;
    }
    const { tape } = machine;
    for (
      let slot = (machine.steps % MEMORY) | 0;
      left > 0;
      left--, slot = (slot + 1) & (MEMORY - 1)
    ) {
      notes[slot] = (machine.position << 8) | tape[machine.pointer];
      machine.step();
      if (stops[machine.position] !== 0) return;
    }
  }

  back(): void {
    if (this.canGoBack) this.behind++;
  }

  moment(): Moment {
    const { machine, behind } = this;
    const tape = machine.tape.slice();
    let { pointer } = machine;
    let printed = machine.output.length;
    for (let age = 1; age <= behind; age++) {
      const letter = this.letterAt(this.note(age) >>> 8);
      if (letter === 'l') pointer = (pointer + 1) % TAPE_LENGTH;
      if (letter === 'r') pointer = (pointer + TAPE_LENGTH - 1) % TAPE_LENGTH;
      if (letter === 'o') printed--;
      tape[pointer] = this.note(age) & 0xff;
    }
    const offset = this.offsets[this.position] ?? this.source.length;
    const output = machine.output.slice(0, printed);
    return { offset, steps: machine.steps - behind, pointer, tape, output };
  }

  private note(age: number): number {
    return this.notes[(this.machine.steps - age) & (MEMORY - 1)];
  }
}
