/** Runs a format's kernel on workers, as a stream or to a promise. */
export { Admission } from './admission.js';
export { AsyncRun, type AsyncOptions, type Progress } from './async-run.js';
export { BlockQueue } from './block-queue.js';
export { loadInput, prepare, readReport, type CallResult } from './kernel-call.js';
export { countCores, nextTurn } from './platforms.js';
export { Thread } from './thread.js';
