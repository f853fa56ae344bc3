/** The one option for outside formats that have no checksum, where the end mark may be missing. */
import { checkOptions, readFlag } from './checks.js';
import { CodecError, truncated } from './errors.js';

/** Accepts input that is cut off. */
export interface TruncationOptions {
  /** Returns the data decoded so far, instead of failing with `TRUNCATED`. */
  allowTruncated?: boolean;
}

/** The `allowTruncated` in force. */
export function allowsTruncation(options: TruncationOptions): boolean {
  checkOptions(options);
  return readFlag(options.allowTruncated, 'allowTruncated');
}

/** The error for input that ended in the middle of `what`, where `allowTruncated` would lift it. */
export function missingEnd(what: string, offset: number): CodecError {
  const message = `${truncated(what, offset).message}; set allowTruncated to get the data before it`;
  return new CodecError('TRUNCATED', message, { offset, option: 'allowTruncated' });
}
