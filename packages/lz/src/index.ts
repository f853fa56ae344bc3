/** Dictionary compression: LZ77, LZ78, and LZW on its own and as GIF, TIFF, PDF and `.Z` have it. */
export {
  CodecError,
  type CodecErrorCode,
  type BytesInput,
  type BytesOrString,
  type DecodedPrefix,
  type DecodingStream,
  type EncodingStream,
  type OutputLimitOptions,
} from '@dopql/internal';
export type { StreamOptions, TruncationOptions } from '@dopql/internal';
export { lz77 } from './lz77/lz77.js';
export type { Lz77Options, Lz77Triple } from './lz77/settings.js';
export { lz78, type Lz78DecodeOptions, type Lz78Options } from './lz78/lz78.js';
export type { LzwCodeOptions } from './lzw/alphabet.js';
export type { EmbeddedDecodeOptions } from './lzw/embedded.js';
export { gifLzw, type GifLzwDecodeOptions, type GifLzwEncodeOptions } from './lzw/gif.js';
export { pdfLzw, type PdfLzwDecodeOptions, type PdfLzwOptions } from './lzw/pdf.js';
export { lzw, type LzwOptions } from './lzw/plain.js';
export { tiffLzw } from './lzw/tiff.js';
export {
  unixCompress,
  type UnixCompressDecodeOptions,
  type UnixCompressOptions,
} from './lzw/unix.js';
