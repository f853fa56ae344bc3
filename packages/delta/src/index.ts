/** Delta coding: differences modulo the element's width, as in TIFF's predictors 2 and 3. */
export {
  CodecError,
  type CodecErrorCode,
  type BytesInput,
  type BytesOrString,
} from '@dopql/internal';
export { decode, encode, type DeltaOptions } from './delta.js';
export type { DeltaInput, Elements, Fresh, Integers } from './elements.js';
export { floatPredictor, type FloatPredictorOptions } from './floats.js';
