/** Limits that are checked before memory is taken. */
import { checkInteger, checkOptions } from './checks.js';
import { CodecError } from './errors.js';
import { checkCall } from './signal.js';

/** Bounds the output of a one-call decoder. */
export interface OutputLimitOptions {
  /** The most bytes to produce before failing with `OUTPUT_LIMIT`. Default 1 GiB. */
  maxOutputLength?: number;
}

/** Reads a limit from an option: a whole number, `Infinity` for none, or `fallback` if absent. */
export function readLimit(value: unknown, option: string, fallback: number): number {
  if (value === undefined) return fallback;
  return value === Infinity ? value : checkInteger(value, option, 0, Number.MAX_SAFE_INTEGER);
}

/** The `maxOutputLength` in force for a one-call decoder, which starts with this. */
export function outputLimit(options: OutputLimitOptions, fallback = 2 ** 30): number {
  checkCall(options);
  return readLimit(options.maxOutputLength, 'maxOutputLength', fallback);
}

/** The `maxOutputLength` in force for a stream, which reports an abort to its reader. */
export function streamLimit(options: OutputLimitOptions): number {
  checkOptions(options);
  return readLimit(options.maxOutputLength, 'maxOutputLength', Infinity);
}

/** Throws `OUTPUT_LIMIT` if `length` bytes of output are more than `limit`. */
export function checkOutputLength(length: number, limit: number): void {
  if (length <= limit) return;
  throw new CodecError(
    'OUTPUT_LIMIT',
    `the output is longer than the limit of ${limit} bytes; raise maxOutputLength to allow it`,
    { option: 'maxOutputLength' },
  );
}

/** The error for memory that the runtime cannot provide. */
export function outOfMemory(byteCount: number, cause?: unknown): CodecError {
  // A larger count has been rounded on its way here.
  const count = byteCount > Number.MAX_SAFE_INTEGER ? '2^53 or more' : byteCount;
  return new CodecError('OUT_OF_MEMORY', `cannot allocate ${count} bytes of memory`, { cause });
}

/** Node's codes for a string or an array that it cannot make. Its UTF-16 decoder uses the last. */
const NODE_MEMORY_CODES =
  /^ERR_(STRING_TOO_LONG|MEMORY_ALLOCATION_FAILED|ENCODING_INVALID_ENCODED)/;

/** Runs `allocate`, and turns a lack of memory, but no other error, into `OUT_OF_MEMORY`. */
export function takingMemory<Result>(byteCount: number, allocate: () => Result): Result {
  try {
    return allocate();
  } catch (error) {
    const { name, code = '' } = error as { name?: string; code?: string };
    const lacksMemory = name === 'RangeError' || NODE_MEMORY_CODES.test(code);
    throw lacksMemory ? outOfMemory(byteCount, error) : error;
  }
}

/** A zeroed array, or `OUT_OF_MEMORY` in place of the runtime's RangeError. */
export function allocateBytes(length: number): Uint8Array<ArrayBuffer> {
  // Small arrays are many, and are spared the closure.
  if (length < 65_536) return new Uint8Array(length);
  return takingMemory(length, () => new Uint8Array(length));
}
