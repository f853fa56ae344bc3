/** Runs a format's kernel on workers, as a stream or to a promise. */
export {
  AsyncRun,
  type AsyncOptions,
  type Coder,
  type Pieces,
  type Progress,
  type StreamCoder,
} from './async-run.js';
export { readCallback } from '../checks.js';
export { loadInput, prepare, readReport, type CallResult } from './kernel-call.js';
export { countCores, nextTurn } from './platforms.js';
export type { ScheduledCall, Scheduler } from './scheduler.js';
