/** When a run changes tiers. No setting changes a result; tests use tiny ones. */

export interface Tuning {
  /** Commands a window of the straight kernel, at most a chunk. */
  straightWindow: number;
  /** Steps that the interpreter takes between two samples. */
  sliceSteps: number;
  /** Steps of one call of compiled code. V8 brings in its optimised version only between calls. */
  compiledSliceSteps: number;
  /** A loop is compiled once interpreting it has cost about what compiling will: this many steps… */
  hotSteps: number;
  /** …and this many more for each of its commands. */
  hotStepsPerCommand: number;
  /** From this step on, a run with a step limit is watched for a silent cycle. */
  firstWatchedStep: number;
}

export const DEFAULT_TUNING: Tuning = {
  straightWindow: 32_768,
  sliceSteps: 8192,
  compiledSliceSteps: 2_097_152,
  hotSteps: 32_768,
  hotStepsPerCommand: 64,
  firstWatchedStep: 4_194_304,
};
