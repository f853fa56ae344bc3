/** PPM's options, and the header that records them. FORMAT.md specifies it. */
import {
  type ByteReader,
  type ByteWriter,
  checkInteger,
  checkOptions,
  CodecError,
  readFlag,
  type OutputLimitOptions,
} from '@dopql/internal';
import { VERSION } from '../blocks/blocks.js';

/** How `ppm.encode` models its input. The output records all of it. */
export interface PpmOptions {
  /** The longest context, from 0 to 16 bytes. Default 6 for `'mixing'`, 4 for `'textbook'`. */
  order?: number;
  /**
   * `'mixing'`, the default, learns its escape probabilities and blends in shorter contexts.
   * `'textbook'` is method C: the escape's count is the number of distinct symbols.
   */
  estimator?: 'mixing' | 'textbook';
  /** Whether an escape rules out the context's symbols. Default true; false needs `'textbook'`. */
  exclusion?: boolean;
  /** The most bytes for the model, which restarts when full. 128 KiB to 1 GiB; default 32 MiB. */
  memory?: number;
}

/** Limits for `ppm.decode`. */
export interface PpmDecodeOptions extends OutputLimitOptions {
  /**
   * The largest model that the input may ask for, in bytes. A larger one fails with `MEMORY_LIMIT`.
   * Default 256 MiB.
   */
  maxMemory?: number;
}

/** What the header holds. `memory` is in bytes, and a multiple of 1,024. */
export interface Settings {
  method: number;
  order: number;
  memory: number;
}

/** The longest context. */
export const MAX_ORDER = 16;

const TEXTBOOK = 0;
const TEXTBOOK_WITH_EXCLUSION = 1;
const MIXING = 2;

const KIB = 1024;
const MIN_MEMORY = 0x2_0000;
const DEFAULT_MEMORY = 0x200_0000;
const MAX_MEMORY = 0x4000_0000;
/** The most that a byte adds at one order: a node, and an entry in arrays that double. */
const MAX_GROWTH = 48;

function invalidOption(option: string, expected: string): CodecError {
  return new CodecError('INVALID_ARGUMENT', `${option} must be ${expected}`, { option });
}

/** Returns `exclusion`, or true in its absence. */
export function checkExclusion(exclusion: unknown = true): boolean {
  return readFlag(exclusion, 'exclusion');
}

function chooseMethod({ estimator = 'mixing', exclusion }: PpmOptions): number {
  const excludes = checkExclusion(exclusion);
  if (estimator === 'textbook') return excludes ? TEXTBOOK_WITH_EXCLUSION : TEXTBOOK;
  if (estimator !== 'mixing') throw invalidOption('estimator', "'mixing' or 'textbook'");
  if (!excludes) throw invalidOption('exclusion', "true unless the estimator is 'textbook'");
  return MIXING;
}

/** Asks for no more memory than `length` bytes can fill, so that short data is cheap to decode. */
export function chooseSettings(options: PpmOptions, length: number): Settings {
  checkOptions(options);
  const method = chooseMethod(options);
  const { order = method === MIXING ? 6 : 4, memory = DEFAULT_MEMORY } = options;
  checkInteger(order, 'order', 0, MAX_ORDER);
  checkInteger(memory, 'memory', MIN_MEMORY, MAX_MEMORY);
  const enough = MIN_MEMORY + length * (order + 1) * MAX_GROWTH;
  return { method, order, memory: Math.floor(Math.min(memory, enough) / KIB) * KIB };
}

/** Writes the version and the settings. */
export function writeSettings(output: ByteWriter, { method, order, memory }: Settings): void {
  output.writeByte(VERSION);
  output.writeByte(method);
  output.writeByte(order);
  output.writeVarint(memory / KIB);
}

function checkField(value: number, what: string, offset: number, min: number, max: number): number {
  if (value >= min && value <= max) return value;
  const message = `${what} at offset ${offset} is ${value}, not from ${min} to ${max}`;
  throw new CodecError('INVALID_DATA', message, { offset });
}

/** Reads the header, and refuses one that asks for more than `maxMemory`. */
export function readSettings(reader: ByteReader, maxMemory: number): Settings {
  reader.expectVersion(VERSION, 'PPM');
  const method = checkField(reader.readByte('the method'), 'the method', 1, TEXTBOOK, MIXING);
  const order = checkField(reader.readByte('the order'), 'the order', 2, 0, MAX_ORDER);
  const what = 'the model size in KiB';
  const kibibytes = checkField(
    reader.readVarint(what),
    what,
    3,
    MIN_MEMORY / KIB,
    MAX_MEMORY / KIB,
  );
  const memory = kibibytes * KIB;
  if (memory <= maxMemory) return { method, order, memory };
  throw new CodecError(
    'MEMORY_LIMIT',
    `the model needs ${memory} bytes, more than the limit of ${maxMemory}; raise maxMemory to allow it`,
    { offset: 3, option: 'maxMemory' },
  );
}
