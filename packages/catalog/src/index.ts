/** Every byte codec as a file format, for the CLI and the playground. Not published. */
export { collect, fromBytes, type Chunks } from './chunks.js';
export { compress, decompress, type DecompressOptions } from './files.js';
export { describeForeign } from './foreign.js';
export { hasChecksum } from './formats.js';
export { formatByMagic, identify } from './identify.js';
export {
  FORMAT_NAMES,
  FORMAT_SUMMARIES,
  formatsFor,
  GENERAL_FORMATS,
  LEVELS,
  type FormatName,
} from './names.js';
export { tryFormat, type Trial } from './trial.js';
