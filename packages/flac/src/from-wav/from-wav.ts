/** Converts a WAV file to FLAC: in one call, on workers, or as a stream. */
import {
  asBytes,
  checkCall,
  concatBytes,
  decodingStream,
  readCallback,
  type Bytes,
  type BytesInput,
  type DecodingStream,
} from '@dopql/internal';
import { AsyncRun, BlockQueue, countCores, type AsyncOptions } from '@dopql/internal/workers';
import { readLevel, type EncodeOptions } from '../encode/frames.js';
import { kernel } from '../generated/encode.js';
import { WavEncoder, type WavFile } from './wav-encoder.js';

/** Options of {@link fromWavAsync}. */
export interface FromWavAsyncOptions extends EncodeOptions, AsyncOptions {}

/** Options of {@link fromWavStream}. */
export interface FromWavStreamOptions extends FromWavAsyncOptions {
  /**
   * Called at the end with the completed header, to write over the start of the output. Without
   * this, the file has no length, MD5 or seek table.
   */
  onHeader?: (header: Uint8Array<ArrayBuffer>) => void;
}

function inMemory(bytes: Uint8Array): () => WavFile {
  return () => ({ length: bytes.length, read: (start, end) => bytes.subarray(start, end) });
}

/**
 * Converts a WAV file to a FLAC file, from which `toWav` restores the same bytes.
 *
 * @example
 * ```js
 * import { encode, fromWav, readInfo, toWav } from '@dopql/flac';
 *
 * const channels = [Int16Array.of(1, 2, 3)];
 * const wav = toWav(encode({ sampleRate: 8000, bitsPerSample: 16, channels }));
 * console.log(readInfo(fromWav(wav, { level: 8 })).length); // => 3
 * ```
 */
export function fromWav(input: BytesInput, options: EncodeOptions = {}): Uint8Array<ArrayBuffer> {
  const bytes = asBytes(input);
  checkCall(options);
  const pieces: Bytes[] = [];
  const encoder = new WavEncoder({
    level: readLevel(options),
    open: inMemory(bytes),
    onHeader: (header) => pieces[0].set(header),
  });
  // With no queue and a file in memory, the encoder never waits.
  for (const piece of encoder.push(bytes)) pieces.push(piece as Bytes);
  for (const piece of encoder.finish()) pieces.push(piece as Bytes);
  return concatBytes(pieces);
}

/** Like `fromWav`, on workers. `input` must not be changed until the promise settles. */
export async function fromWavAsync(
  input: BytesInput,
  options: FromWavAsyncOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = asBytes(input);
  const queue = new BlockQueue<number>(kernel, options, countCores());
  let header = new Uint8Array();
  const encoder = new WavEncoder({
    level: readLevel(options),
    open: inMemory(bytes),
    onHeader: (completed) => (header = completed),
    queue,
  });
  const file = await new AsyncRun(encoder, options).collect([bytes], queue.admit(bytes.length));
  file.set(header);
  return file;
}

/** A stream that converts a WAV file to FLAC, in constant memory. */
export function fromWavStream(options: FromWavStreamOptions = {}): DecodingStream {
  return decodingStream(streamEncoder(options), { signal: options.signal });
}

/** The coder of a stream. */
export function streamEncoder(options: FromWavStreamOptions): AsyncRun {
  const encoder = new WavEncoder({
    level: readLevel(options),
    onHeader: readCallback(options.onHeader, 'onHeader'),
    queue: new BlockQueue(kernel, options, 1),
  });
  return new AsyncRun(encoder, options);
}
