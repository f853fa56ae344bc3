/** Run-length codecs. */
export {
  CodecError,
  type CodecErrorCode,
  type BytesInput,
  type BytesOrString,
  type DecodedPrefix,
  type OutputLimitOptions,
  type Runs,
  type TruncationOptions,
} from '@dopql/internal';
export { bitRuns } from './bit-runs.js';
export { cocoMask } from './coco-mask.js';
export type { CocoMask, CocoMaskDecodeOptions, CocoMaskInput, MaskSize } from './coco-mask.js';
export { packBits, pdfRunLength } from './pack-bits.js';
export type {
  PackBitsDecodeOptions,
  PackBitsEncodeOptions,
  PdfRunLengthDecodeOptions,
} from './pack-bits.js';
export { byteRuns, pixelRuns, type PixelOptions } from './pixel-runs.js';
export { textRuns, type TextRunsOptions } from './text-runs.js';
export { valueRuns, type ValueRuns, type ValuesInput } from './value-runs.js';
export { zeroRuns } from './zero-runs/zero-runs.js';
export { rankRuns } from './zero-runs/runs.js';
