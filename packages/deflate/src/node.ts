/** gzip, zlib and raw DEFLATE. */
export { CodecError } from '@dopql/internal';
