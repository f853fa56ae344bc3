/** Delta coding: differences modulo the element's width, as in TIFF's predictor 2. */
export { CodecError } from '@dopql/internal';
export { decode, encode, type DeltaOptions } from './delta.js';
export type { Elements, Fresh } from './elements.js';
