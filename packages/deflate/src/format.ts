/** Constants of DEFLATE (RFC 1951), zlib (RFC 1950) and gzip (RFC 1952) that reading and writing share. */

/** How far back a match may reach. */
export const WINDOW = 2 ** 15;
/** The only method that either wrapper knows. */
export const DEFLATE_METHOD = 8;

/** zlib's way to say `WINDOW`. */
export const MAX_WINDOW_FIELD = 7;
/** A flag of zlib's header. */
export const HAS_DICTIONARY = 0x20;

export const GZIP_MAGIC = [0x1f, 0x8b];
/** A flag of gzip's header. */
export const HAS_NAME = 8;
