/** Every step of LZ77, LZ78 and LZW as plain data, for teaching. Meant for a few hundred bytes. */
export {
  CodecError,
  type CodecErrorCode,
  type BytesOrString,
  type OutputLimitOptions,
} from '@dopql/internal';
export type { Lz77Triple, Lz77WindowOptions } from './lz77/settings.js';
export type { LzwCodeOptions } from './lzw/alphabet.js';
export { lz77DecodeSteps, lz78DecodeSteps } from './steps/decoding.js';
export type { Lz77DecodeStep, Lz78Pair } from './steps/decoding.js';
export { lz77Steps, type Lz77Step } from './steps/lz77.js';
export { lz78Steps, type Lz78Step } from './steps/lz78.js';
export { lzwDecodeSteps, lzwEncodeSteps } from './steps/lzw.js';
export type { LzwDecodeStep, LzwEncodeStep, LzwSteps } from './steps/lzw.js';
export type { TableEntry } from './steps/table.js';
