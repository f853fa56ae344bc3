/** The check on options that are functions. */
import { wrongType } from '../index.js';

/** Returns the option `name`, which must be a function or absent. */
export function readCallback<Callback>(value: Callback, name: string): Callback {
  if (value === undefined || typeof value === 'function') return value;
  throw wrongType(name, 'a function', value);
}
