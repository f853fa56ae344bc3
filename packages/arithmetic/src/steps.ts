/** Arithmetic coding and PPM step by step, as plain data, for teaching and for checking by hand. */
export { CodecError } from '@dopql/internal';
export type { Probabilities, Probability } from './distribution.js';
export type { Message } from './exact.js';
export {
  type ExactNumber,
  type IntervalPart,
  type IntervalStep,
  intervalSteps,
  type IntervalSteps,
  type IntervalStepsOptions,
} from './interval-steps.js';
export {
  type PpmAttempt,
  type PpmCount,
  type PpmStep,
  ppmSteps,
  type PpmSteps,
  type PpmStepsOptions,
  type PpmTable,
} from './ppm-steps.js';
