/** Converts a FLAC file to a WAV file: in one call, asynchronously or as a stream. */
import {
  asBytes,
  checkOutputLength,
  decodingStream,
  outputLimit,
  streamLimit,
  type Bytes,
  type BytesInput,
  type Coder,
  type DecodingStream,
  type Output,
} from '@dopql/internal';
import { AsyncRun, type AsyncOptions } from '@dopql/internal/workers';
import type { Info } from '../audio.js';
import { APPLICATION, VORBIS_COMMENT } from '../format.js';
import { closeOutput, openOutput } from './collector.js';
import type { DecodeOptions } from './decode.js';
import { Input } from './input.js';
import { readHeader } from './metadata.js';
import { Reader } from './reader.js';
import { wavLayout, type WavLayout } from './wav-layout.js';

/** A large chunk is taken in slices, so that the input in hand stays small. */
const SLICE = 2 ** 19;

/**
 * Options of {@link toWavAsync} and the streams. A stream has no `maxOutputLength` by default.
 * Decoding runs on the calling thread, whatever `workers` says.
 */
export interface ToWavStreamOptions extends DecodeOptions, AsyncOptions {}

/**
 * Converts a FLAC file to WAV. If `fromWav` or `flac --keep-foreign-metadata` wrote the file, the
 * result is the original WAV file, byte for byte.
 *
 * @example
 * ```js
 * import { encode, toWav } from '@dopql/flac';
 *
 * const file = encode({ sampleRate: 8000, bitsPerSample: 16, channels: [Int16Array.of(1, -2, 3)] });
 * console.log(toWav(file).length); // => 50
 * ```
 */
export function toWav(bytes: BytesInput, options: DecodeOptions = {}): Uint8Array<ArrayBuffer> {
  const writer = new WavWriter(new Input(asBytes(bytes)), outputLimit(options), options);
  const { add, take } = writer.gather();
  for (const piece of writer.pieces()) add(piece);
  return take();
}

/** Like {@link toWav}, but lets other tasks run. `bytes` must not be changed until the promise settles. */
export async function toWavAsync(
  bytes: BytesInput,
  options: ToWavStreamOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const writer = new WavWriter(new Input(asBytes(bytes)), outputLimit(options), options);
  const run = new AsyncRun(writer, options);
  const { add, take } = writer.gather();
  await run.drain([], add);
  return take();
}

/**
 * A stream that converts a FLAC file to WAV, in constant memory. No sample comes out before its
 * frame's CRC is checked. The MD5 is checked at the end.
 *
 * @example
 * ```js
 * import { encode, toWavStream } from '@dopql/flac';
 *
 * const file = encode({ sampleRate: 8000, bitsPerSample: 16, channels: [Int16Array.of(1, -2, 3)] });
 * const wav = await new Response(new Blob([file]).stream().pipeThrough(toWavStream())).blob();
 * console.log(wav.size); // => 50
 * ```
 */
export function toWavStream(options: ToWavStreamOptions = {}): DecodingStream {
  return decodingStream(toWavCoder(options), { signal: options.signal });
}

export function toWavCoder(options: ToWavStreamOptions): AsyncRun {
  return new AsyncRun(new WavWriter(new Input(), streamLimit(options), options), options);
}

class WavWriter implements Coder {
  private readonly reader: Reader;
  private wav: { layout: WavLayout; info: Info; stride: number } | undefined;
  private readonly isWhole: boolean;
  private outputLength = 0;

  constructor(
    private readonly input: Input,
    private readonly limit: number,
    options: DecodeOptions,
  ) {
    this.isWhole = input.hasEnded;
    this.reader = new Reader(input, readHeader([VORBIS_COMMENT, APPLICATION]), options);
  }

  get bytesRead(): number {
    return this.input.offset;
  }

  *push(chunk: Uint8Array): Output {
    for (let at = 0; at < chunk.length; at += SLICE) {
      this.input.append(chunk.subarray(at, at + SLICE));
      for (const piece of this.pieces()) yield piece.slice();
    }
  }

  *finish(): Output {
    this.input.hasEnded = true;
    for (const piece of this.pieces()) yield piece.slice();
    this.input.skip(Infinity);
  }

  /** The output that is ready. A piece lasts only until anything else is decoded. */
  *pieces(): Generator<Bytes> {
    const wav = this.open();
    if (!wav) return;
    const { layout, info, stride } = wav;
    if (!this.outputLength) yield this.count(layout.head(info.length && info.length * stride));
    // WAV keeps a sample in the highest bits of its bytes, and a single byte is unsigned.
    const shift = 8 * layout.width - info.bitsPerSample;
    const flip = layout.width === 1 ? 0x80 : 0;
    for (let batch; (batch = this.reader.next());)
      yield this.count(batch.packed(layout.width, shift, flip));
    const tail = this.input.hasEnded && layout.tail(this.reader.length * stride);
    if (tail && tail.length) yield this.count(tail);
  }

  /** Joins the pieces of a whole file, and fills in the sizes if the header left them unknown. */
  gather(): { add(piece: Bytes): void; take(): Bytes } {
    const { layout, info, stride } = this.open() as NonNullable<typeof this.wav>;
    const dataBytes = info.length && info.length * stride;
    const expected =
      dataBytes && layout.head(dataBytes).length + dataBytes + layout.tail(dataBytes).length;
    checkOutputLength(expected ?? 0, this.limit);
    const output = openOutput(expected, Math.min(this.input.bytes.length, this.limit));
    return {
      add: (piece) => output.writeBytes(piece),
      take: () => {
        const head = layout.head(this.reader.length * stride);
        if (head.length === layout.head(dataBytes).length) output.bytes.set(head);
        return closeOutput(output);
      },
    };
  }

  private open(): typeof this.wav {
    const header = this.reader.readHeader();
    if (header?.info && !this.wav) {
      const layout = wavLayout(header.info, header.riff, this.isWhole);
      this.wav = { layout, info: header.info, stride: layout.width * header.info.channelCount };
    }
    return this.wav;
  }

  private count(piece: Bytes): Bytes {
    checkOutputLength((this.outputLength += piece.length), this.limit);
    return piece;
  }
}
