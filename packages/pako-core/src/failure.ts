/** Failures as pako reports them: a zlib status and zlib's message. */
import { Z_BUF_ERROR, Z_DATA_ERROR, Z_NEED_DICT, Z_STREAM_ERROR } from './constants.js';

/** Never reaches the caller. The classes put it in `err` and `msg`, and the functions throw its message. */
export class Failure extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export const dataError = (message: string): Failure => new Failure(Z_DATA_ERROR, message);
export const bufferError = (): Failure => new Failure(Z_BUF_ERROR, 'buffer error');
export const needsDictionary = (): Failure => new Failure(Z_NEED_DICT, 'need dictionary');
export const misuse = (): Failure => new Failure(Z_STREAM_ERROR, 'stream error');

/** pako's error for any invalid option. Programs may compare its message, so the details go in `cause`. */
export function invalidOption(cause: string): Error {
  return new Error('stream error', { cause });
}

/** Reads a numeric option. As in pako, it may be a string of digits. */
export function integerOption(value: unknown, name: string, min: number, max: number): number {
  const number = Number(value);
  if (Number.isInteger(number) && number >= min && number <= max) return number;
  throw invalidOption(`${name} must be a whole number from ${min} to ${max}`);
}
