/** Encodes samples, in one call or piece by piece. */
import {
  checkCall,
  checkInteger,
  checkOptions,
  concatBytes,
  refuseOption,
  type Bytes,
} from '@dopql/internal';
import type { AudioFormat, FrameFormat } from '../audio.js';
import { Batcher } from './batcher.js';
import { encodeBatch, readLevel, type EncodeOptions } from './frames.js';
import { Header } from './header.js';
import { invalid, metadataBlocks, type MetadataInput } from './metadata.js';
import { checkChannels, checkSamples, interleave, type SamplesInput } from './samples.js';

/** What {@link encode} takes. The result of `decode` is one. */
export interface AudioInput extends AudioFormat, MetadataInput {
  /** From 1 to 8 arrays of the same length. Stereo is left, then right. */
  channels: readonly SamplesInput[];
}

/** What {@link createEncoder} needs to know before the first sample. */
export interface EncoderFormat extends AudioFormat, MetadataInput {
  /** From 1 to 8. */
  channelCount: number;
}

/** Encodes samples piece by piece. The pieces that it returns, joined, are a valid FLAC file. */
export interface Encoder {
  /** Takes more samples of every channel, and returns the bytes that are ready. If it throws, it has taken none. */
  push(channels: readonly SamplesInput[]): Uint8Array<ArrayBuffer>;
  /** Returns the last bytes. */
  finish(): Uint8Array<ArrayBuffer>;
  /** After `finish`: the header with the length, MD5 and seek points. Write it over the file's start. */
  readonly header: Uint8Array<ArrayBuffer> | undefined;
}

/**
 * Encodes audio as a FLAC file.
 *
 * @example
 * ```js
 * import { encode } from '@dopql/flac';
 *
 * const silence = new Int16Array(44100);
 * const file = encode({ sampleRate: 44100, bitsPerSample: 16, channels: [silence] });
 * console.log(file.length); // => 210
 * ```
 */
export function encode(audio: AudioInput, options: EncodeOptions = {}): Uint8Array<ArrayBuffer> {
  checkOptions(audio, 'the audio');
  checkCall(options);
  const { channels } = audio;
  const length = checkChannels(channels);
  const encoder = new SampleEncoder(audio, channels.length, readLevel(options), length);
  encoder.add(channels);
  const file = encoder.finish();
  file.set(encoder.header as Bytes);
  return file;
}

/**
 * An encoder for audio that arrives piece by piece, as in a recording.
 *
 * @example
 * ```js
 * import { createEncoder } from '@dopql/flac';
 *
 * const encoder = createEncoder({ sampleRate: 48000, bitsPerSample: 16, channelCount: 1 });
 * const pieces = [encoder.push([Float32Array.of(0, 0.5, -1)]), encoder.finish()];
 * pieces[0].set(encoder.header ?? []);
 * console.log(new TextDecoder().decode(pieces[0].subarray(0, 4))); // => fLaC
 * ```
 */
export function createEncoder(format: EncoderFormat, options: EncodeOptions = {}): Encoder {
  checkOptions(format, 'the format');
  checkCall(options);
  return new SampleEncoder(format, format.channelCount, readLevel(options));
}

class SampleEncoder implements Encoder {
  header: Bytes | undefined;
  private readonly format: FrameFormat;
  private readonly totals: Header;
  private readonly batcher: Batcher;
  private readonly ready: Bytes[];

  constructor(
    audio: AudioFormat & MetadataInput,
    channelCount: number,
    private readonly level: number,
    length?: number,
  ) {
    refuseOption(audio, 'level', 'pass it in the second argument');
    this.format = {
      sampleRate: checkInteger(audio.sampleRate, 'sampleRate', 1, 2 ** 20 - 1),
      bitsPerSample: checkInteger(audio.bitsPerSample, 'bitsPerSample', 4, 32),
      channelCount: checkInteger(channelCount, 'channelCount', 1, 8),
    };
    this.totals = new Header(this.format, metadataBlocks(audio), true, length);
    this.batcher = new Batcher(this.format);
    this.ready = [this.totals.start()];
  }

  push(channels: readonly SamplesInput[]): Bytes {
    this.add(channels);
    return concatBytes(this.ready.splice(0));
  }

  finish(): Bytes {
    this.checkOpen();
    this.cut(true);
    this.header = this.totals.complete();
    return concatBytes(this.ready.splice(0));
  }

  add(channels: readonly SamplesInput[]): void {
    const { batcher, format } = this;
    this.checkOpen();
    const length = checkChannels(channels);
    if (channels.length !== format.channelCount) {
      throw invalid(`channelCount is ${format.channelCount}, but the piece has ${channels.length}`);
    }
    checkSamples(channels, format.bitsPerSample);
    for (let start = 0; start < length;) {
      const { space } = batcher;
      const count = Math.min(length - start, space.length / batcher.stride);
      interleave(channels, start, count, space, format);
      batcher.advance(count * batcher.stride);
      start += count;
      this.cut(false);
    }
  }

  private cut(isEnd: boolean): void {
    this.batcher.cut(isEnd, (batch) =>
      this.ready.push(encodeBatch(batch, this.level, this.totals)),
    );
  }

  private checkOpen(): void {
    if (this.header) throw invalid('the encoder has finished');
  }
}
