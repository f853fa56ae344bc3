/** Gathers interleaved samples into the batches that assembly/encode.kernel.ts takes. */
import type { FrameFormat } from '../audio.js';
import { DEPTHS, SAMPLE_RATES } from '../format.js';

/** The samples of a frame, in each channel. The kernel has the same two numbers. */
export const BLOCK = 4096;
export const BATCH = 16 * BLOCK;
/** The size of the kernel's `Batch`, which precedes the samples. */
export const PREFIX_BYTES = 24;

/** Samples that are ready to be coded. `bytes` is valid until the batcher is filled again. */
export interface Batch {
  /** The prefix, then the samples as FLAC's MD5 takes them: signed, little-endian, in whole bytes. */
  bytes: Uint8Array;
  /** The number of the first sample, and how many there are in each channel. */
  start: number;
  length: number;
}

/** A rate's code and field. Code 0 refers to the file's header, which leaves the streamable subset. */
function rateCode(rate: number): [code: number, field: number] {
  if (SAMPLE_RATES.includes(rate)) return [SAMPLE_RATES.indexOf(rate), 0];
  if (rate % 1000 === 0 && rate < 256_000) return [12, rate / 1000];
  if (rate < 65_536) return [13, rate];
  return rate % 10 === 0 && rate < 655_360 ? [14, rate / 10] : [0, 0];
}

/** No batch crosses a multiple of `BATCH` samples, so those multiples can be seek points. */
export class Batcher {
  /** The bytes of one sample of every channel, as they are put in. */
  readonly stride: number;
  private readonly bytes: Uint8Array;
  private readonly prefix: DataView;
  private start = 0;
  private filled = 0;

  constructor(
    { sampleRate, bitsPerSample, channelCount }: FrameFormat,
    readonly width = Math.ceil(bitsPerSample / 8),
  ) {
    this.stride = channelCount * width;
    this.bytes = new Uint8Array(PREFIX_BYTES + BATCH * this.stride);
    this.prefix = new DataView(this.bytes.buffer);
    const depthCode = Math.max(0, DEPTHS.indexOf(bitsPerSample));
    [0, channelCount, bitsPerSample, depthCode, ...rateCode(sampleRate)].forEach((field, i) =>
      this.prefix.setUint32(4 * i, field, true),
    );
  }

  /** Where the next samples go. It is empty when the batch is full. */
  get space(): Uint8Array {
    const end = (BATCH - (this.start % BATCH)) * this.stride;
    return this.bytes.subarray(PREFIX_BYTES + this.filled, PREFIX_BYTES + end);
  }

  /** What has been put in, and not yet cut. */
  get held(): Uint8Array {
    return this.bytes.subarray(PREFIX_BYTES, PREFIX_BYTES + this.filled);
  }

  /** Notes that `byteCount` bytes of `space` have been filled. */
  advance(byteCount: number): void {
    this.filled += byteCount;
  }

  /** Lends the whole frames to `use`, if there are any. At the end, a frame may be short. */
  cut<Result>(isEnd: boolean, use: (batch: Batch) => Result): Result | undefined {
    const unit = isEnd ? 1 : BLOCK;
    const length = Math.floor(this.filled / this.stride / unit) * unit;
    if (length === 0) return undefined;
    const end = PREFIX_BYTES + length * this.stride;
    this.prefix.setUint32(0, this.start / BLOCK, true);
    const result = use({ bytes: this.bytes.subarray(0, end), start: this.start, length });
    this.bytes.copyWithin(PREFIX_BYTES, end, PREFIX_BYTES + this.filled);
    this.filled -= length * this.stride;
    this.start += length;
    return result;
  }
}
