/** Reading the options that have a default. */
import { CodecError, checkInteger } from '@dopql/internal';

/** A whole number from `min` to `max`, or `fallback` if absent. */
export function integerOption(
  value: unknown,
  option: string,
  [min, max]: readonly [number, number],
  fallback: number,
): number {
  return value === undefined ? fallback : checkInteger(value, option, min, max);
}

/** True or false, or `fallback` if absent. */
export function booleanOption(value: unknown, option: string, fallback: boolean): boolean {
  if (value === undefined) return fallback;
  if (typeof value === 'boolean') return value;
  throw new CodecError('INVALID_ARGUMENT', `${option} must be true or false`, { option });
}
