/** Gathers batches into one array for each channel. */
import { ByteWriter, checkOutputLength } from '@dopql/internal';
import type { FrameFormat, Samples } from '../audio.js';
import { elementBytes, type Batch } from './frames.js';

/** A header's length is believed only up to this many times the input. Beyond that, memory grows with the output. */
const MAX_LIKELY_RATIO = 8;

/** A writer for output that should come to `expected` bytes, if that is known, from `inputLength` bytes. */
export function openOutput(expected: number | undefined, inputLength: number): ByteWriter {
  return new ByteWriter(expected ? MAX_LIKELY_RATIO * inputLength : 2 * inputLength, expected);
}

/** What was written, without a copy if the expected length was right. */
export function closeOutput(writer: ByteWriter): Uint8Array<ArrayBuffer> {
  return writer.length === writer.bytes.length ? writer.bytes : writer.take();
}

export class Collector {
  private readonly writers: ByteWriter[];
  private readonly width: number;

  /** `maxLength`, in samples, is no less than what will be added. `limit` is in bytes of all channels. */
  constructor(
    { channelCount, bitsPerSample }: FrameFormat,
    maxLength: number | undefined,
    inputLength: number,
    private readonly limit = Infinity,
  ) {
    const width = (this.width = elementBytes(bitsPerSample));
    checkOutputLength((maxLength ?? 0) * width * channelCount, limit);
    const share = Math.ceil(Math.min(inputLength, limit) / channelCount);
    this.writers = Array.from({ length: channelCount }, () =>
      openOutput(maxLength && maxLength * width, share),
    );
  }

  /** Adds the batch's samples from index `start` up to `end`. */
  add(batch: Batch, start = 0, end = batch.length): void {
    const { writers, width } = this;
    checkOutputLength((writers[0].length + (end - start) * width) * writers.length, this.limit);
    writers.forEach((writer, i) =>
      writer.writeBytes(batch.channel(i).subarray(start * width, end * width)),
    );
  }

  take(): Samples[] {
    return this.writers.map(
      (writer) => new (this.width === 2 ? Int16Array : Int32Array)(closeOutput(writer).buffer),
    );
  }
}
