/** A program under the debugger: its breakpoints, where it is going and why it stands still. */
import { toFailure, type Failure } from '../jobs/failure.js';
import { Timeline, type Moment } from './timeline.js';

export type Status = 'ready' | 'running' | 'slow' | 'paused' | 'breakpoint' | 'finished' | 'failed';

/** What a session can be told to do. */
export type Move = 'step' | 'back' | 'stepOver' | 'toOutput' | 'resume' | 'slowly' | 'pause';

export interface Snapshot extends Moment {
  status: Status;
  canGoBack: boolean;
  failure?: Failure;
}

/** Given the position of the command just executed, says whether to pause. */
type Goal = (executed: number) => boolean;

export class Session {
  status: Status = 'ready';
  private readonly timeline: Timeline;
  /** For each command, whether it has a breakpoint. */
  private stops = new Uint8Array(0);
  private goal: Goal | undefined;
  private failure: Failure | undefined;

  constructor(source: string) {
    this.timeline = new Timeline(source);
  }

  setBreakpoints(offsets: number[]): void {
    const wanted = new Set(offsets);
    this.stops = Uint8Array.from(this.timeline.offsets, (at) => Number(wanted.has(at)));
  }

  step(): void {
    this.setOff('running', () => true);
  }

  back(): void {
    this.timeline.back();
    this.status = 'paused';
    this.failure = undefined;
  }

  /** Runs a whole loop from its `p`, the rest of one from its `q`, or else a run of one letter. */
  stepOver(): void {
    const { timeline } = this;
    const letter = timeline.letterAt(timeline.position);
    let last = letter === 'p' ? timeline.matches[timeline.position] : timeline.position;
    if (letter && !'pq'.includes(letter)) while (timeline.letterAt(last + 1) === letter) last++;
    this.setOff('running', () => timeline.position === last + 1);
  }

  toOutput(): void {
    this.setOff('running', (executed) => this.timeline.letterAt(executed) === 'o');
  }

  resume(): void {
    this.setOff('running');
  }

  slowly(): void {
    this.setOff('slow');
  }

  pause(): void {
    if (this.status === 'running' || this.status === 'slow') this.status = 'paused';
  }

  /** Runs up to `steps` commands, stopping at the goal, or before any that has a breakpoint. */
  advance(steps: number): void {
    const { timeline, stops, goal, status } = this;
    try {
      for (let left = steps; left > 0 && this.status === status && !timeline.halted; left--) {
        const executed = timeline.position;
        timeline.forward();
        if (goal?.(executed)) this.status = 'paused';
        else if (stops[timeline.position] === 1) this.status = 'breakpoint';
      }
      if (timeline.halted) this.status = 'finished';
    } catch (error) {
      this.status = 'failed';
      this.failure = { ...toFailure(error), offset: timeline.offsets[timeline.position] };
    }
  }

  snapshot(): Snapshot {
    const { status, failure, timeline } = this;
    return { ...timeline.moment(), status, failure, canGoBack: timeline.canGoBack };
  }

  /** Takes the first step at once, which moves off a breakpoint. Only a new run heeds that one. */
  private setOff(status: Status, goal?: Goal): void {
    const stopsAtOnce = this.status === 'ready' && !goal && this.stops[0] === 1;
    this.status = stopsAtOnce ? 'breakpoint' : status;
    this.goal = goal;
    if (!stopsAtOnce) this.advance(1);
  }
}
