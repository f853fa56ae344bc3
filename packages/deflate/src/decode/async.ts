/** Decompresses as a stream or to a promise. Each block needs the one before it, so all of it runs on the calling thread. */
import {
  asBytes,
  decodingStream,
  outputLimit,
  streamLimit,
  type BytesInput,
  type DecodingStream,
} from '@dopql/internal';
import { AsyncRun, type StreamCoder } from '@dopql/internal/workers';
import { kernel } from '../generated/decode.js';
import { LeasedDecoder } from './leased.js';
import type { AnyOptions } from './options.js';
import type { Reader } from './wrappers.js';

export function toDecodeStream(reader: Reader, options: AnyOptions): DecodingStream {
  return decodingStream(streamDecoder(reader, options), { signal: options.signal });
}

/** The coder of a web stream or a Node stream. */
export function streamDecoder(
  reader: Reader,
  options: AnyOptions,
): StreamCoder & { dataEnd(): number | undefined } {
  const run = runOf(options);
  const decoder = new LeasedDecoder(reader, options, streamLimit(options));
  const { decoding } = decoder;
  const dataEnd = (): number | undefined => (decoding.isOver ? decoding.end : undefined);
  return Object.assign(run.forStream(decoder), { dataEnd });
}

export async function decodeInTurns(
  reader: Reader,
  bytes: BytesInput,
  options: AnyOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const input = asBytes(bytes);
  return runOf(options).collect(new LeasedDecoder(reader, options, outputLimit(options)), [input]);
}

function runOf(options: AnyOptions): AsyncRun {
  // No call is ever scheduled, so the kernel need not follow the convention of workers.
  return new AsyncRun(kernel as never, options, () => 1);
}
