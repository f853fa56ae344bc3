/**
 * Decodes a few frames at a time in the kernel. Its memory holds the input, a reversed copy of it,
 * the interleaved 32-bit samples, and scratch space.
 */
import type { KernelInstance } from '@dopql/internal';
import type { AudioFormat } from '../audio.js';
import { kernel } from '../generated/decode.js';
import {
  CUT_OFF,
  follows,
  isSameFormat,
  readFrameHeader,
  TOO_LONG,
  type Fault,
  type FrameHeader,
} from './frame-header.js';

/** A batch has at most this many samples of all channels, unless its first frame has more. */
const BATCH_SAMPLES = 2 ** 15;
/** Enough input for nearly any batch. It grows for a longer frame. */
const WINDOW_BYTES = 2 ** 17;
/** A file's header cannot state a longer frame. Uncompressed, the longest has about 2 MiB. */
const MAX_FRAME_BYTES = 2 ** 24;
const SCRATCH_PER_SAMPLE = 24;
const SLACK = 128;

type Instance = typeof kernel extends { borrow(): KernelInstance<infer Exports> }
  ? KernelInstance<Exports>
  : never;

/** How many bytes a sample of `bitsPerSample` takes in an array of samples. */
export const elementBytes = (bitsPerSample: number): number => (bitsPerSample > 16 ? 4 : 2);

/**
 * Consecutive frames of one format, whose CRCs hold. The samples are still in the kernel: a view
 * lasts until the next is asked for, and the batch until anything else is decoded.
 */
export class Batch {
  last: FrameHeader;
  /** Samples in each channel. */
  length = 0;
  /** The bytes of input that the frames take. */
  inputLength = 0;

  constructor(
    readonly first: FrameHeader,
    private readonly instance: Instance,
    private readonly samples: number,
    private readonly scratch: number,
  ) {
    this.last = first;
  }

  /** The interleaved samples, each as `(sample << shift) ^ flip` in `width` bytes, lowest first. */
  packed(width: number, shift = 0, flip = 0): Uint8Array<ArrayBuffer> {
    const count = this.length * this.first.channelCount;
    this.instance.exports.pack(this.samples, count, this.scratch, width, shift, flip);
    return this.instance.bytes.subarray(this.scratch, this.scratch + count * width);
  }

  /** The bytes of one channel's array of samples. */
  channel(index: number): Uint8Array<ArrayBuffer> {
    const { channelCount, bitsPerSample } = this.first;
    const width = elementBytes(bitsPerSample);
    this.instance.exports.pick(
      this.samples + 4 * index,
      4 * channelCount,
      this.length,
      this.scratch,
      width,
    );
    return this.instance.bytes.subarray(this.scratch, this.scratch + this.length * width);
  }
}

/** Decodes the frames at the start of `bytes`. It stops before any fault but one in the first frame. */
export function decodeBatch(bytes: Uint8Array, format?: AudioFormat): Batch | Fault {
  const first = readFrameHeader(bytes, 0, format);
  if (typeof first === 'number') return first;
  for (let size = WINDOW_BYTES; size <= MAX_FRAME_BYTES; size *= 2) {
    const batch = decodeWindow(bytes.subarray(0, size), first, format);
    if (batch !== CUT_OFF || size >= bytes.length) return batch;
  }
  return TOO_LONG;
}

function decodeWindow(window: Uint8Array, first: FrameHeader, format?: AudioFormat): Batch | Fault {
  const { channelCount, bitsPerSample } = first;
  const maxLength = Math.max(first.blockSize, Math.floor(BATCH_SAMPLES / channelCount));
  const inputBytes = (2 * window.length + SLACK) & -16;
  const sampleBytes = (4 * channelCount * maxLength + SLACK) & -16;
  const scratchBytes = Math.max(SCRATCH_PER_SAMPLE * maxLength, sampleBytes);
  return kernel.use(inputBytes + sampleBytes + scratchBytes, (instance) => {
    const { base, exports } = instance;
    const samples = base + inputBytes;
    const scratch = samples + sampleBytes;
    instance.bytes.set(window, base);
    exports.openInput(base, window.length);
    const batch = new Batch(first, instance, samples, scratch);
    for (let frame = first; ;) {
      const output = samples + 4 * channelCount * batch.length;
      const { body, blockSize, mode } = frame;
      const end = exports.decodeFrame(
        base,
        batch.inputLength,
        body,
        blockSize,
        mode,
        bitsPerSample,
        output,
        scratch,
      );
      if (end < 0) return frame === first ? end : batch;
      batch.last = frame;
      batch.length += blockSize;
      batch.inputLength = end;
      const next = readFrameHeader(window, end, format);
      if (typeof next === 'number' || batch.length + next.blockSize > maxLength) return batch;
      if (!isSameFormat(frame, next) || !follows(frame, next)) return batch;
      frame = next;
    }
  });
}
