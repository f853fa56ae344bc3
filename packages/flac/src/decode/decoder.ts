/** Decodes piece by piece, synchronously. */
import {
  asBytes,
  checkCall,
  checkOutputLength,
  CodecError,
  readFlag,
  streamLimit,
  type BytesInput,
} from '@dopql/internal';
import type { AudioFormat, Info, Samples } from '../audio.js';
import { Collector } from './collector.js';
import type { DecodeOptions } from './decode.js';
import { isSameFormat } from './frame-header.js';
import { elementBytes } from './frames.js';
import { Input } from './input.js';
import { readHeader, TAGS_AND_PICTURES } from './metadata.js';
import { Reader } from './reader.js';

/** Options of {@link createDecoder}. It has no `maxOutputLength` by default. */
export interface DecoderOptions extends DecodeOptions {
  /** If the input has no header, as in the middle of a broadcast, starts at the first valid frame. */
  findFirstFrame?: boolean;
}

/** Some consecutive samples, whose frames have passed their CRCs. */
export interface AudioPiece extends AudioFormat {
  channels: Samples[];
  /** Whether the sample rate, the depth or the number of channels differs from the last piece's. */
  formatChanged: boolean;
}

/** Decodes one file. After an error, every call throws that error again. */
export interface Decoder {
  /** Takes the next bytes, and returns the audio that is ready. */
  push(chunk: BytesInput): AudioPiece[];
  /** Returns the rest of the audio. It throws if the file is cut off or does not match its MD5. */
  finish(): AudioPiece[];
  /** What the header says, once all of it has been pushed. */
  readonly info: Info | undefined;
}

/**
 * A decoder that takes a file in chunks of any size. Unlike `decode`, it supports audio whose format
 * changes on the way.
 *
 * @example
 * ```js
 * import { createDecoder, encode } from '@dopql/flac';
 *
 * const file = encode({ sampleRate: 8000, bitsPerSample: 16, channels: [Int16Array.of(1, -2, 3)] });
 * const decoder = createDecoder();
 * const pieces = [...decoder.push(file), ...decoder.finish()];
 * console.log(pieces[0].channels[0].join()); // => 1,-2,3
 * ```
 */
export function createDecoder(options: DecoderOptions = {}): Decoder {
  checkCall(options);
  const limit = streamLimit(options);
  const searches = readFlag(options.findFirstFrame, 'findFirstFrame');
  const input = new Input();
  const reader = new Reader(input, readHeader(TAGS_AND_PICTURES, searches), options);
  reader.searches = searches;
  reader.allowsFormatChange = true;
  let outputLength = 0;
  let failure: unknown;

  /** Takes a chunk, or the end of the input if there is none. */
  function read(chunk?: Uint8Array): AudioPiece[] {
    if (failure) throw failure;
    if (input.hasEnded) throw new CodecError('INVALID_ARGUMENT', 'the decoder has finished');
    const pieces = [];
    try {
      if (chunk) input.append(chunk);
      else input.hasEnded = true;
      for (let batch, { last } = reader; (batch = reader.next()); last = batch.last) {
        const { sampleRate, bitsPerSample, channelCount } = batch.first;
        const byteCount = batch.length * channelCount * elementBytes(bitsPerSample);
        checkOutputLength((outputLength += byteCount), limit);
        const collector = new Collector(batch.first, batch.length, byteCount);
        collector.add(batch);
        const formatChanged = !!last && !isSameFormat(last, batch.first);
        pieces.push({ sampleRate, bitsPerSample, channels: collector.take(), formatChanged });
      }
    } catch (error) {
      throw (failure = error);
    }
    return pieces;
  }

  return {
    push: (chunk) => read(asBytes(chunk, 'a chunk')),
    finish: () => read(),
    get info() {
      return reader.header?.info;
    },
  };
}
