/** The one error type of every dopql package. */

// Each package bundles its own copy of this class, so `instanceof` goes by a shared brand.
const BRAND = '@dopql/CodecError';

/**
 * Every `code` that a dopql package throws. The packages share one list, because
 * `instanceof CodecError` matches the errors of all of them. A later release may add codes.
 *
 * Write `switch (error.code as CodecErrorCode)` to get completion and exhaustiveness checks.
 */
export type CodecErrorCode =
  | 'COMMAND_LIMIT'
  | 'CRC_MISMATCH'
  | 'GROUP_OVERFLOW'
  | 'INDEX_MISMATCH'
  | 'INDEX_OUT_OF_RANGE'
  | 'INVALID_ARGUMENT'
  | 'INVALID_BWT'
  | 'INVALID_CODE_LENGTHS'
  | 'INVALID_DATA'
  | 'INVALID_DIGIT'
  | 'INVALID_INDEX'
  | 'INVALID_LENGTH'
  | 'INVALID_PADDING'
  | 'INVALID_SENTINEL'
  | 'INVALID_SUFFIX_ARRAY'
  | 'LENGTH_MISMATCH'
  | 'MEMORY_LIMIT'
  | 'NOT_UNIQUE'
  | 'NO_MAGIC'
  | 'OUTPUT_LIMIT'
  | 'OUT_OF_MEMORY'
  | 'RANDOMISED_BLOCK'
  | 'RESERVED_NOT_ZERO'
  | 'SECOND_MESSAGE'
  | 'STEP_LIMIT'
  | 'STRING_TOO_LONG'
  | 'TRAILING_DATA'
  | 'TRUNCATED'
  | 'UNKNOWN_SYMBOL'
  | 'UNMATCHED_LOOP'
  | 'UNSUPPORTED_FORMAT'
  | 'UNSUPPORTED_PLATFORM'
  | 'UNSUPPORTED_VERSION'
  | 'WORKER_FAILED'
  | 'WRONG_DICTIONARY';

/** Optional details of a {@link CodecError}. */
export interface CodecErrorDetails {
  /** Position in the input, counted from 0: bytes for byte input, UTF-16 units for text. */
  offset?: number;
  /** The option that was invalid, or that raises the exceeded limit. */
  option?: string;
  /** The error that led to this one. */
  cause?: unknown;
}

/** Thrown for bad input, bad arguments and exceeded limits. */
export class CodecError extends Error {
  override readonly name: string = 'CodecError';
  /**
   * A stable name for the cause, such as `TRUNCATED`. Each README lists its package's codes. It is
   * always a {@link CodecErrorCode} in dopql's errors, but your own errors may use any string.
   */
  readonly code: string;
  /** Position in the input, where one applies. */
  readonly offset: number | undefined;
  /** The option that was invalid, or that raises the exceeded limit. */
  readonly option: string | undefined;

  constructor(code: string, message: string, details: CodecErrorDetails = {}) {
    super(message, 'cause' in details ? { cause: details.cause } : undefined);
    this.code = code;
    this.offset = details.offset;
    this.option = details.option;
    Object.defineProperty(this, Symbol.for(BRAND), { value: true });
  }

  /** Recognises the errors of every dopql package, not just this one's. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== CodecError)
      return Object.prototype.isPrototypeOf.call(this.prototype, value as object);
    return typeof value === 'object' && value !== null && Symbol.for(BRAND) in value;
  }
}

/** The input ended in the middle of `what`. */
export function truncated(what: string, offset: number): CodecError {
  return new CodecError('TRUNCATED', `the input is cut off in ${what}, at offset ${offset}`, {
    offset,
  });
}
