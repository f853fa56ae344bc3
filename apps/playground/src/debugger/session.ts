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

const BREAKPOINT = 1;
const GOAL = 2;

export class Session {
  status: Status = 'ready';
  private readonly timeline: Timeline;
  /** For each command, the reasons to stop before it. */
  private readonly stops: Uint8Array;
  private failure: Failure | undefined;

  constructor(source: string) {
    this.timeline = new Timeline(source);
    this.stops = new Uint8Array(this.timeline.offsets.length);
  }

  setBreakpoints(offsets: number[]): void {
    const wanted = new Set(offsets);
    this.mark(BREAKPOINT, (position) => wanted.has(this.timeline.offsets[position]));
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
    this.setOff('running', (position) => position === last + 1);
  }

  toOutput(): void {
    this.setOff('running', (position) => this.timeline.letterAt(position - 1) === 'o');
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
    const { timeline, stops } = this;
    try {
      timeline.forward(steps, stops);
      if (stops[timeline.position] & GOAL) this.status = 'paused';
      else if (stops[timeline.position] & BREAKPOINT) this.status = 'breakpoint';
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

  /** Takes the first step at once, which moves off a breakpoint. Only a new run stops at that one. */
  private setOff(status: Status, isGoal?: (position: number) => boolean): void {
    const stopsAtOnce = this.status === 'ready' && !isGoal && this.stops[0] === BREAKPOINT;
    this.status = stopsAtOnce ? 'breakpoint' : status;
    this.mark(GOAL, isGoal ?? (() => false));
    if (!stopsAtOnce) this.advance(1);
  }

  private mark(reason: number, applies: (position: number) => boolean): void {
    const { stops } = this;
    for (let at = 0; at < stops.length; at++) {
      stops[at] = applies(at) ? stops[at] | reason : stops[at] & ~reason;
    }
  }
}
