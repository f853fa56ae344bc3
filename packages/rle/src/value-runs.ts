/**
 * Runs of any values, as two lists. `values` is the same kind of container as the input, which is
 * how `decode` knows what to return.
 */
import {
  checkOutputLength,
  CodecError,
  outputLimit,
  takingMemory,
  typeName,
  wrongType,
  type OutputLimitOptions,
} from '@dopql/internal';
import { asElements, checkRunLength, isTypedArray, type TypedArray } from './elements.js';

/** What `valueRuns` reads. An `ArrayBuffer` or a `DataView` is read as its bytes. */
export type ValuesInput = string | readonly unknown[] | ArrayBufferView | ArrayBufferLike;

/** A new container of the same kind as `Input`. For a `Buffer` or raw bytes it is a `Uint8Array`. */
export type SameKind<Input> = Input extends Uint8Array | DataView | ArrayBufferLike
  ? Uint8Array<ArrayBuffer>
  : Input extends { slice(): infer Copy }
    ? Copy
    : never;

/** Run i is `lengths[i]` copies of element i of `values`, or of its code point i if it is a string. */
export interface ValueRuns<Values> {
  values: Values;
  lengths: number[];
}

interface Container {
  [index: number]: unknown;
  fill(value: unknown, start: number, end: number): unknown;
}

/** V8 keeps a longer array as a hash table, and ends the process if that outgrows its heap. */
const MAX_ARRAY_LENGTH = 2 ** 25;
/** What an element of a plain array counts for in `maxOutputLength`. */
const SLOT_BYTES = 8;
/** Below this many elements, a loop is quicker than `fill`. */
const SHORT = 24;

function checkArrayLength(length: number, what: string): void {
  if (length <= MAX_ARRAY_LENGTH) return;
  throw new CodecError('OUT_OF_MEMORY', `a plain array cannot hold more than 2^25 ${what}`);
}

function readValues(values: unknown): ArrayLike<unknown> {
  return asElements(values, 'the values', 'an array, a typed array or a string');
}

function elementBytes(values: ArrayLike<unknown>): number {
  return (values as Partial<Uint8Array>).BYTES_PER_ELEMENT ?? SLOT_BYTES;
}

function allocateLike(values: ArrayLike<unknown>, length: number): Container {
  if (!isTypedArray(values)) {
    checkArrayLength(length, 'values; use a typed array');
    return new Array<unknown>(length);
  }
  // By name, since `constructor` may be Buffer, a subclass, or from another realm.
  const Kind = Reflect.get(globalThis, typeName(values)) as new (length: number) => Container;
  return takingMemory(length * elementBytes(values), () => new Kind(length));
}

function encodeElements(input: ArrayLike<unknown>): ValueRuns<unknown> {
  // Whatever is encoded must also decode.
  if (Array.isArray(input)) checkArrayLength(input.length, 'values; use a typed array');
  const lengths: number[] = [];
  for (let start = 0, end = 0; start < input.length; start = end) {
    const value = input[end++];
    while (end < input.length && Object.is(input[end], value)) end++;
    checkArrayLength(lengths.push(end - start), 'run lengths');
  }
  const values = allocateLike(input, lengths.length);
  for (let run = 0, at = 0; run < lengths.length; at += lengths[run++]) values[run] = input[at];
  return { values, lengths };
}

/** Two lone surrogates cannot merge in `values`: neighbours there were neighbours in the text. */
function encodeString(text: string): ValueRuns<string> {
  const lengths: number[] = [];
  let values = '';
  // Text without repeats is copied in one slice, from here.
  let uncopied = 0;
  for (let start = 0, end = 0; start < text.length; start = end) {
    const point = text.codePointAt(start) as number;
    const units = point > 0xffff ? 2 : 1;
    do end += units;
    while (end < text.length && text.codePointAt(end) === point);
    checkArrayLength(lengths.push((end - start) / units), 'run lengths');
    if (end - start === units) continue;
    values += text.slice(uncopied, start + units);
    uncopied = end;
  }
  return { values: values + text.slice(uncopied), lengths };
}

function encode<Input extends ValuesInput>(values: Input): ValueRuns<SameKind<Input>> {
  const runs =
    typeof values === 'string' ? encodeString(values) : encodeElements(readValues(values));
  return runs as ValueRuns<SameKind<Input>>;
}

function checkPaired(valueCount: number, lengths: ArrayLike<unknown>): void {
  if (valueCount === lengths.length) return;
  const message = `each value needs one length, but values has ${valueCount} and lengths has ${lengths.length}`;
  throw new CodecError('LENGTH_MISMATCH', message);
}

function decodeElements(
  values: ArrayLike<unknown>,
  lengths: ArrayLike<number>,
  limit: number,
): Container {
  checkPaired(values.length, lengths);
  let total = 0;
  for (let run = 0; run < lengths.length; run++) total += checkRunLength(lengths[run], run);
  checkOutputLength(total * elementBytes(values), limit);
  const output = allocateLike(values, total);
  for (let run = 0, at = 0; run < lengths.length; run++) {
    const value = values[run];
    const end = at + lengths[run];
    if (end - at >= SHORT) output.fill(value, at, end);
    else while (at < end) output[at++] = value;
    at = end;
  }
  return output;
}

function decodeString(values: string, lengths: ArrayLike<number>, limit: number): string {
  let runs = 0;
  let bytes = 0;
  for (const character of values) {
    if (runs < lengths.length) bytes += 2 * character.length * checkRunLength(lengths[runs], runs);
    runs++;
  }
  checkPaired(runs, lengths);
  checkOutputLength(bytes, limit);
  checkArrayLength(runs, 'run lengths');
  return takingMemory(bytes, () =>
    Array.from(values, (character, run) => character.repeat(lengths[run])).join(''),
  );
}

function decode<Values extends ValuesInput>(
  runs: { values: Values; lengths: readonly number[] | (TypedArray & ArrayLike<number>) },
  options: OutputLimitOptions = {},
): SameKind<Values> {
  if (typeof runs !== 'object' || runs === null || Symbol.iterator in runs) {
    throw wrongType(
      'the runs',
      "{ values, lengths }, such as { values: 'AB', lengths: [3, 2] }",
      runs,
    );
  }
  const limit = outputLimit(options);
  const { values } = runs;
  const lengths = asElements(runs.lengths, 'the lengths') as ArrayLike<number>;
  const output =
    typeof values === 'string'
      ? decodeString(values, lengths, limit)
      : decodeElements(readValues(values), lengths, limit);
  return output as SameKind<Values>;
}

/**
 * Runs in an array, a typed array or a string's code points, compared as by `Object.is`. `values`
 * and the result of `decode` are the same kind of container as the input.
 *
 * @example
 * ```js
 * import { valueRuns } from '@dopql/rle';
 *
 * const runs = valueRuns.encode(['on', 'on', 'off']);
 * console.log(JSON.stringify(runs)); // => {"values":["on","off"],"lengths":[2,1]}
 * console.log(valueRuns.decode(runs).join(' ')); // => on on off
 * ```
 */
export const valueRuns = { encode, decode };
