/** Checks on what callers pass in, so that a mistake never surfaces as a TypeError from deep inside. */
import { CodecError } from './errors.js';

/** Throws if the memory of `value` was transferred away or shrank. It then looks empty. */
export function checkAttached(value: ArrayBufferLike | ArrayBufferView, name = 'the input'): void {
  try {
    // Each of these is a TypeError for lost memory, and for nothing else.
    if (value.byteLength > 0) return;
    if (ArrayBuffer.isView(value)) (value as Partial<Uint8Array>).keys?.();
    else new Uint8Array(value);
  } catch (cause) {
    const message = `the memory of ${name} was transferred, or has shrunk`;
    throw new CodecError('INVALID_ARGUMENT', message, { cause });
  }
}

/** Throws unless `value` is a `Uint8Array` of any realm. For options; data goes through input.ts. */
export function checkBytes(value: unknown, name = 'the input'): asserts value is Uint8Array {
  const isBytes =
    value instanceof Uint8Array || (ArrayBuffer.isView(value) && typeName(value) === 'Uint8Array');
  if (!isBytes) throw wrongType(name, 'a Uint8Array', value);
  checkAttached(value, name);
}

/** Reads an option that is false unless it is set. */
export function readFlag(value: unknown, option: string): boolean {
  if (value === undefined || typeof value === 'boolean') return value === true;
  throw new CodecError('INVALID_ARGUMENT', `${option} must be true or false`, { option });
}

/** Returns the option `name`, which must be a function or absent. */
export function readCallback<Callback>(value: Callback, name: string): Callback {
  if (value === undefined || typeof value === 'function') return value;
  throw wrongType(name, 'a function', value);
}

/** Throws unless `value` is a string. */
export function checkString(value: unknown, name = 'the input'): asserts value is string {
  if (typeof value !== 'string') throw wrongType(name, 'a string', value);
}

/** Throws unless `value` is an object, as a set of options must be. */
export function checkOptions(value: unknown, name = 'the options'): asserts value is object {
  if (typeof value !== 'object' || value === null) throw wrongType(name, 'an object', value);
}

/**
 * Reads an options parameter that a function did not have in its first release. Such a function may
 * be a callback, as in `arrays.map(encode)`, and then gets an index, a key or a name in that place.
 * Its types need an overload without the parameter for the same reason.
 */
export function addedOptions<Options extends object>(options?: Options): Partial<Options> {
  if (/^(undefined|number|string)$/.test(typeof options)) return {};
  checkOptions(options);
  return options;
}

/**
 * Refuses an option that only a related function has, unless it is absent or is `harmless`, the
 * value that asks for what this function does anyway.
 */
export function refuseOption(
  options: object,
  option: string,
  advice: string,
  harmless?: unknown,
): void {
  const value = (options as Record<string, unknown>)[option];
  if ((value ?? harmless) === harmless) return;
  throw new CodecError('INVALID_ARGUMENT', `${option} is not supported here; ${advice}`, {
    option,
  });
}

/** A number for an error message. `String` would end 5 * 2^56 in 700, not in its true digits, 680. */
export function inFull(value: number): string {
  return Number.isInteger(value) ? value.toFixed() : String(value);
}

/** Returns `value` if it is a whole number from `min` to `max`, and throws otherwise. */
export function checkInteger(value: unknown, option: string, min: number, max: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) {
    return value;
  }
  const found = typeof value === 'number' ? inFull(value) : typeName(value);
  throw new CodecError(
    'INVALID_ARGUMENT',
    `${option} must be a whole number from ${min} to ${max}, not ${found}`,
    { option },
  );
}

/** The error for an argument of the wrong type. */
export function wrongType(name: string, expected: string, value: unknown): CodecError {
  return new CodecError('INVALID_ARGUMENT', `${name} must be ${expected}, not ${typeName(value)}`);
}

/** The built-in kind of `value`, which is the same in every realm. */
export function typeName(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}
