/** Decompresses in one call, and holds the part that streams share with it. */
import {
  allocateBytes,
  allowsTruncation,
  asBytes,
  checkOutputLength,
  gatherBytes,
  outputLimit,
  readCallback,
  type BytesInput,
  type CodecError,
  type DecodedPrefix,
} from '@dopql/internal';
import { kernel } from '../generated/decode.js';
import { Inflater, type Reading } from './inflater.js';
import type { AnyOptions } from './options.js';
import { withFormatAdvice } from './signatures.js';
import type { Reader } from './wrappers.js';

/** A stated length is believed only up to this many times the input, which few real files pass. */
const BELIEVED_RATIO = 16;

/** The state of one decoding. */
export class Decoding {
  private readonly reading: Reading;
  private readonly allowTruncated: boolean;
  /** The output so far, which `limit` bounds. */
  outputLength = 0;
  /** Where the data ends, if the input so far holds all of it. Another gzip member resets it. */
  end: number | undefined;
  /** Whether no more input will be read. */
  isOver = false;

  /** A prefix is one stream, whatever follows it. */
  constructor(
    private readonly reader: Reader,
    private readonly inflater: Inflater,
    options: AnyOptions,
    private readonly limit: number,
    isPrefix: boolean,
  ) {
    this.allowTruncated = allowsTruncation(options);
    readCallback(options.onTrailingData, 'onTrailingData');
    const first = reader.read(inflater, options);
    this.reading = isPrefix ? first : this.readAll(first, options);
  }

  /** The next piece of output, valid until the next call. Nothing at the end, or for lack of input. */
  next(): Uint8Array<ArrayBuffer> | undefined {
    try {
      const { done, value: piece } = this.reading.next();
      if (done && !this.isOver) {
        this.isOver = true;
        this.end = this.inflater.offset;
      }
      if (!piece) return undefined;
      checkOutputLength((this.outputLength += piece.length), this.limit);
      return piece;
    } catch (thrown) {
      this.isOver = true;
      const error = thrown as CodecError | undefined;
      if (this.allowTruncated && error?.option === 'allowTruncated') return undefined;
      if (error?.code !== 'INVALID_DATA' && error?.code !== 'TRUNCATED') throw thrown;
      throw withFormatAdvice(error, this.inflater.signature, this.reader.name);
    }
  }

  private *readAll(first: Reading, options: AnyOptions): Reading {
    const { reader, inflater } = this;
    for (let stream = first; ; stream = reader.read(inflater, options)) {
      yield* stream;
      this.end = inflater.offset;
      if (!(yield* inflater.has(1))) return;
      this.end = undefined;
      if (!reader.continues || !(yield* reader.continues(inflater, options))) break;
    }
    const { onTrailingData } = options;
    onTrailingData?.(inflater.offset);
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
    const inflater = new Inflater();
    inflater.start(instance);
    inflater.push(input);
    inflater.hasEnded = true;
    const decoding = new Decoding(reader, inflater, options, limit, isPrefix);
    let data = decoding.next()?.slice() ?? new Uint8Array(0);
    const second = decoding.next();
    if (second) {
      const stated = isPrefix ? 0 : (reader.statedLength?.(input) ?? 0);
      const isBelieved = stated <= Math.min(limit, BELIEVED_RATIO * input.length);
      data = collect(data, second, decoding, isBelieved ? stated : 0);
    }
    return { data, bytesRead: decoding.end ?? input.length };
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
