/** The kernel behind `decode`. */
export { invert, invertBlockBytes, invertWorkBytes } from './inverse';
