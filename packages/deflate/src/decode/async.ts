/** Decompresses as a stream or to a promise. Each block needs the one before it, so all of it runs on the calling thread. */
import {
  asBytes,
  decodingStream,
  outputLimit,
  streamLimit,
  type BytesInput,
  type DecodingStream,
} from '@dopql/internal';
import { AsyncRun } from '@dopql/internal/workers';
import { LeasedDecoder } from './leased.js';
import type { AnyOptions } from './options.js';
import type { Reader } from './wrappers.js';

export function toDecodeStream(reader: Reader, options: AnyOptions): DecodingStream {
  return decodingStream(streamDecoder(reader, options), { signal: options.signal });
}

/** The coder of a web stream or a Node stream. */
export function streamDecoder(reader: Reader, options: AnyOptions): AsyncRun {
  return new AsyncRun(new LeasedDecoder(reader, options, streamLimit(options)), options);
}

export async function decodeInTurns(
  reader: Reader,
  bytes: BytesInput,
  options: AnyOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const input = asBytes(bytes);
  const decoder = new LeasedDecoder(reader, options, outputLimit(options));
  return new AsyncRun(decoder, options).collect([input]);
}
