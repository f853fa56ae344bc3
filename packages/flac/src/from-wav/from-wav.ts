/** Converts a WAV file to FLAC: in one call, on workers, or as a stream. */
import {
  asBytes,
  checkCall,
  checkOptions,
  concatBytes,
  decodingStream,
  readCallback,
  type Bytes,
  type BytesInput,
  type DecodingStream,
} from '@dopql/internal';
import { openRanged, type RangedSource } from '@dopql/sources';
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
   * this, the file has no MD5 or seek table, and has a length only if `source` has one.
   */
  onHeader?: (header: Uint8Array<ArrayBuffer>) => void;
  /**
   * The same WAV file, to read ahead in. FLAC keeps a WAV file's chunks before the audio, so without
   * this, a file that has chunks after its samples is refused.
   */
  source?: RangedSource;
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

/**
 * A stream that converts a WAV file to FLAC, in constant memory.
 *
 * @example
 * ```js
 * import { encode, fromWavStream, readInfo, toWav } from '@dopql/flac';
 *
 * const channels = [Int16Array.of(1, 2, 3)];
 * const wav = new Blob([toWav(encode({ sampleRate: 8000, bitsPerSample: 16, channels }))]);
 * const file = await new Response(wav.stream().pipeThrough(fromWavStream())).arrayBuffer();
 * console.log(readInfo(file).sampleRate); // => 8000
 * ```
 */
export function fromWavStream(options: FromWavStreamOptions = {}): DecodingStream {
  return decodingStream(fromWavCoder(options), { signal: options.signal });
}

/** The coder of a stream. */
export function fromWavCoder(options: FromWavStreamOptions): AsyncRun {
  const level = readLevel(options);
  const { source, signal } = options;
  if (source !== undefined && typeof source !== 'function') checkOptions(source, 'source');
  const encoder = new WavEncoder({
    level,
    open: source === undefined ? undefined : (): Promise<WavFile> => openRanged(source, signal),
    onHeader: readCallback(options.onHeader, 'onHeader'),
    queue: new BlockQueue(kernel, options, 1),
  });
  return new AsyncRun(encoder, options);
}
