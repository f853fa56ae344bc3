/** The checksums on their own, for callers who neither compress nor decompress. */
export { adler32 } from './adler32';
export { crc32 } from './crc32';
