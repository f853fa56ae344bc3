/**
 * The checks of the lite entry. Those of `internal` spell their causes out, which alone would take
 * most of the 1.5 kB that a variant may weigh.
 */
import type { BytesInput } from '@dopql/internal';

/**
 * Throws an error whose message is its code, and the offset or option at fault. `instanceof
 * CodecError` goes by the brand, so the class is bundled only for those who import it.
 */
export function fail(code: string, offset?: number, option?: string): never {
  throw Object.assign(Error(`${code}: ${offset ?? option ?? 'input'}`), {
    name: 'CodecError',
    code,
    offset,
    option,
    [Symbol.for('@dopql/CodecError')]: true,
  });
}

/** Runs a call of the runtime that can fail only for the cause that `code` names. */
export function attempt<Result>(code: string, call: () => Result): Result {
  try {
    return call();
  } catch {
    return fail(code);
  }
}

/** `DataView` refuses all but a live buffer, and `keys` a view whose buffer has shrunk. */
export function bytesOf(input: BytesInput): Uint8Array {
  return attempt('INVALID_ARGUMENT', () => {
    const view = ArrayBuffer.isView(input) ? input : new DataView(input);
    (view as Partial<Uint8Array>).keys?.();
    return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  });
}

/** Refuses every option that is set, unless it is `known` and a boolean, or `frame: 'end'`. */
export function checkFlags(options: object, known: unknown[]): void {
  if (Object(options) !== options) fail('INVALID_ARGUMENT');
  for (const option in options) {
    const value: unknown = options[option as never];
    const fits = value === !!value || (option === 'frame' && value === 'end');
    if (value !== undefined && !(fits && known.includes(option))) {
      fail('INVALID_ARGUMENT', undefined, option);
    }
  }
}
