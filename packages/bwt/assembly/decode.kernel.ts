/**
 * The kernel behind `decode`.
 *
 * Layout: a block that holds the column, and work space that receives the text; see inverse.ts.
 */
export { invert, invertBlockBytes, invertWorkBytes } from './inverse';
