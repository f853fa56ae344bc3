/** pako's API on top of `@dopql/deflate`. pako-compat and pako1-compat each bundle it, with their own `Dialect`. */
export { CONSTANTS } from './constant-table.js';
export type { Bytes, Data } from './data.js';
export type { DeflateOptions } from './deflate/compressor.js';
export * from './deflate/deflate.js';
export type { Dialect } from './dialect.js';
export type { Header } from './gzip-header.js';
export type { InflateOptions } from './inflate/decompressor.js';
export * from './inflate/inflate.js';
export { decodeUtf8 } from './inflate/text.js';
