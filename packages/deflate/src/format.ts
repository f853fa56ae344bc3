/** Constants of DEFLATE (RFC 1951), zlib (RFC 1950) and gzip (RFC 1952) that reading and writing share. */

export const MAX_WINDOW_BITS = 15;
/** How far back a match may reach. */
export const WINDOW = 2 ** 15;
/** The only method that either wrapper knows. */
export const DEFLATE_METHOD = 8;

/** zlib's header states the bits of the window, less this. */
export const WINDOW_FIELD_BIAS = 8;
/** A flag of zlib's header. */
export const HAS_DICTIONARY = 0x20;

export const GZIP_MAGIC = [0x1f, 0x8b];
/** Flags of gzip's header. */
export const HAS_EXTRA = 4;
export const HAS_NAME = 8;
export const HAS_COMMENT = 16;

/** An empty array for use inside the package. Results are always fresh arrays. */
export const NOTHING = /* @__PURE__ */ new Uint8Array(0);
