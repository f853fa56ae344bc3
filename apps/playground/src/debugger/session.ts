/** A program under the debugger: the machine, its breakpoints and why it stands still. */
import { Machine } from '@dopql/vm';
import { toFailure, type Failure } from '../jobs/failure.js';

const MAX_OUTPUT_LENGTH = 2 ** 20;

export type Status = 'ready' | 'running' | 'paused' | 'breakpoint' | 'finished' | 'failed';

export interface Snapshot {
  status: Status;
  /** Where the next command stands in the source. */
  offset: number;
  steps: number;
  pointer: number;
  tape: Uint8Array;
  output: Uint8Array;
  failure?: Failure;
}

export class Session {
  status: Status = 'ready';
  private readonly machine: Machine;
  /** For each command, whether it has a breakpoint. */
  private stops = new Uint8Array(0);
  private failure: Failure | undefined;

  constructor(source: string) {
    this.machine = new Machine(source, { maxOutputLength: MAX_OUTPUT_LENGTH });
  }

  setBreakpoints(offsets: number[]): void {
    const wanted = new Set(offsets);
    this.stops = Uint8Array.from(this.machine.program.offsets, (at) => Number(wanted.has(at)));
  }

  step(): void {
    this.status = 'paused';
    this.attempt(() => this.machine.step());
  }

  /** Starts running. A program that has stopped on a breakpoint moves off it first. */
  resume(): void {
    if (this.status !== 'ready') this.step();
    if (this.status === 'ready' || this.status === 'paused') this.status = 'running';
  }

  pause(): void {
    if (this.status === 'running') this.status = 'paused';
  }

  /** Runs up to `steps` commands, stopping before any that has a breakpoint. */
  advance(steps: number): void {
    const { machine, stops } = this;
    this.attempt(() => {
      let left = steps;
      while (left > 0 && stops[machine.position] !== 1 && machine.step()) left--;
      if (stops[machine.position] === 1) this.status = 'breakpoint';
    });
  }

  snapshot(): Snapshot {
    const { offset, steps, pointer, tape, output } = this.machine;
    const { status, failure } = this;
    return { status, offset, steps, pointer, tape, output: output.slice(), failure };
  }

  private attempt(work: () => void): void {
    try {
      work();
      if (this.machine.halted) this.status = 'finished';
    } catch (error) {
      this.status = 'failed';
      this.failure = { ...toFailure(error), offset: this.machine.offset };
    }
  }
}
