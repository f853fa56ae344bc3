/** Arithmetic coding and PPM step by step, as plain data, for teaching and for checking by hand. */
export { CodecError, type CodecErrorCode, type BytesOrString } from '@dopql/internal';
export type { Probabilities, Probability } from './exact/distribution.js';
export type { CodewordOptions, ExactDecodeOptions, Message } from './exact/exact.js';
export {
  type ExactNumber,
  intervalDecodeSteps,
  type IntervalPart,
  type IntervalStep,
  intervalSteps,
  type IntervalSteps,
  type IntervalStepsOptions,
} from './steps/intervals.js';
export {
  type PpmAttempt,
  type PpmCount,
  type PpmStep,
  ppmSteps,
  type PpmSteps,
  type PpmStepsOptions,
  type PpmTable,
} from './steps/ppm.js';
export {
  type RadixDecodeStep,
  radixDecodeSteps,
  type RadixStep,
  radixSteps,
  type RadixSteps,
  type RadixSymbol,
} from './steps/radix.js';
