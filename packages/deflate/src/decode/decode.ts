/** Decompresses in one call, and holds the steps that streams share with it. */
import {
  allocateBytes,
  allowsTruncation,
  asBytes,
  checkOutputLength,
  gatherBytes,
  outputLimit,
  type BytesInput,
  type CodecError,
  type DecodedPrefix,
} from '@dopql/internal';
import { readCallback } from '@dopql/internal/workers';
import { kernel } from '../generated/decode.js';
import { Inflater, type Steps } from './inflater.js';
import type { AnyOptions } from './options.js';
import type { Reader } from './wrappers.js';

/** A stated length is believed only up to this many times the input, which few real files pass. */
const BELIEVED_RATIO = 16;

/** The steps of one decoding, within its limit. */
export class Decoding {
  private readonly steps: Steps;
  private readonly allowTruncated: boolean;
  private outputLength = 0;
  /** Whether the input was cut off, and so was read to its end. */
  isTruncated = false;

  /** A prefix is one stream, whatever follows it. */
  constructor(
    reader: Reader,
    inflater: Inflater,
    options: AnyOptions,
    private readonly limit: number,
    isPrefix: boolean,
  ) {
    this.allowTruncated = allowsTruncation(options);
    const onTrailingData = readCallback(options.onTrailingData, 'onTrailingData');
    const first = reader.read(inflater, options);
    this.steps = isPrefix ? first : readAll(first, reader, inflater, options, onTrailingData);
  }

  /** The next piece of output, lent until the next call. Nothing at the end, or for lack of input. */
  next(): Uint8Array<ArrayBuffer> | undefined {
    try {
      const piece = this.steps.next().value;
      if (!piece) return undefined;
      checkOutputLength((this.outputLength += piece.length), this.limit);
      return piece;
    } catch (error) {
      const isLifted = this.allowTruncated && (error as CodecError)?.option === 'allowTruncated';
      if (!isLifted) throw error;
      this.isTruncated = true;
      return undefined;
    }
  }
}

function* readAll(
  first: Steps,
  reader: Reader,
  inflater: Inflater,
  options: AnyOptions,
  onTrailingData: AnyOptions['onTrailingData'],
): Steps {
  yield* first;
  while (yield* inflater.has(1)) {
    if (!reader.continues || !(yield* reader.continues(inflater))) {
      onTrailingData?.(inflater.offset);
      return;
    }
    yield* reader.read(inflater, options);
  }
}

/** Decodes all of `bytes`, or only the first stream in them. */
export function decodeAtOnce(
  reader: Reader,
  bytes: BytesInput,
  options: AnyOptions,
  isPrefix: boolean,
): DecodedPrefix {
  const input = asBytes(bytes);
  const limit = outputLimit(options);
  return kernel.use(0, (instance) => {
    const inflater = new Inflater(instance, input);
    inflater.hasEnded = true;
    const decoding = new Decoding(reader, inflater, options, limit, isPrefix);
    let data = decoding.next()?.slice() ?? new Uint8Array(0);
    const second = decoding.next();
    if (second) {
      const stated = isPrefix ? 0 : (reader.statedLength?.(input) ?? 0);
      const isBelieved = stated <= Math.min(limit, BELIEVED_RATIO * input.length);
      data = collect(data, second, decoding, isBelieved ? stated : 0);
    }
    return { data, bytesRead: decoding.isTruncated ? input.length : inflater.offset };
  });
}

/** Joins all pieces. If their length is as `expected`, each is copied only once. */
function collect(
  first: Uint8Array,
  second: Uint8Array,
  decoding: Decoding,
  expected: number,
): Uint8Array<ArrayBuffer> {
  let piece: Uint8Array | undefined = second;
  if (first.length < expected) {
    const whole = allocateBytes(expected);
    let length = first.length;
    whole.set(first);
    for (; piece && length + piece.length <= expected; piece = decoding.next()) {
      whole.set(piece, length);
      length += piece.length;
    }
    if (!piece && length === expected) return whole;
    first = whole.subarray(0, length);
  }
  function* pieces(): Generator<Uint8Array> {
    yield first;
    for (; piece; piece = decoding.next()) yield piece;
  }
  return gatherBytes(pieces());
}
