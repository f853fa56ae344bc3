/**
 * Decodes a part of a file. Every frame states its position, so the right one is found by guessing
 * an offset from the bit rate and correcting the guess. That takes a few small reads, lands closer
 * than a seek table's points, and works where the table is missing or stale.
 */
import {
  checkInteger,
  outputLimit,
  readSignal,
  truncated,
  type OutputLimitOptions,
  type SignalOptions,
} from '@dopql/internal';
import { openRanged, type RangedFile, type RangedSource } from '@dopql/sources';
import { nextTurn } from '@dopql/internal/workers';
import type { AudioFormat, Info, Samples } from '../audio.js';
import { Collector } from './collector.js';
import { damaged, missingStart } from './errors.js';
import type { FrameHeader } from './frame-header.js';
import type { Batch } from './frames.js';
import { Input } from './input.js';
import { readHeader, type Header } from './metadata.js';
import { Reader } from './reader.js';

/** Holds a few frames. It is also how near a guess must be. */
const PROBE_BYTES = 2 ** 16;
const MAX_READ_BYTES = 2 ** 20;

/** Options of {@link decodeRange}. */
export interface RangeOptions extends OutputLimitOptions, SignalOptions {
  /** The index of the first sample in each channel. Default 0. */
  start?: number;
  /** How many samples of each channel to decode. By default, all the rest. */
  length?: number;
}

/** What {@link decodeRange} gives. */
export interface AudioRange extends AudioFormat {
  channels: Samples[];
}

/** A frame's place in the file and in the audio. */
interface Point {
  offset: number;
  sample: number;
}

/**
 * Decodes `length` samples from `start` on, or fewer where the audio ends sooner, and reads little
 * else of the file. It checks the CRCs of those frames, but cannot check the MD5.
 *
 * @example
 * ```js
 * import { decodeRange, encode } from '@dopql/flac';
 *
 * const channels = [Int16Array.of(10, 11, 12, 13, 14)];
 * const file = new Blob([encode({ sampleRate: 8000, bitsPerSample: 16, channels })]);
 * const part = await decodeRange(file, { start: 1, length: 2 });
 * console.log(part.channels[0].join()); // => 11,12
 * ```
 */
export async function decodeRange(
  source: RangedSource,
  options: RangeOptions = {},
): Promise<AudioRange> {
  const limit = outputLimit(options);
  const { start = 0, length = Infinity } = options;
  checkInteger(start, 'start', 0, Number.MAX_SAFE_INTEGER);
  if (length !== Infinity) checkInteger(length, 'length', 0, Number.MAX_SAFE_INTEGER);
  const file = new FlacFile(await openRanged(source, readSignal(options)));
  const info = await file.open();
  const end = Math.max(start, Math.min(start + length, info.length ?? Infinity));
  const collector = new Collector(
    info,
    info.length && end - start,
    Math.min(file.length, MAX_READ_BYTES),
    limit,
  );
  if (start < end) {
    const from = await file.seek(start);
    const reader = file.readerAt(from.offset);
    let at = from.sample;
    for (let batch; at < end; at += batch.length) {
      // A batch must be used before anything is awaited.
      while (!(batch = reader.next()) && !reader.input.hasEnded) {
        await file.feed(reader, (end - at) * file.bytesPerSample);
      }
      if (!batch) break;
      if (at + batch.length > start)
        collector.add(batch, Math.max(0, start - at), Math.min(batch.length, end - at));
    }
    if (at < end && info.length) throw truncated('the audio', reader.input.end);
  }
  return {
    sampleRate: info.sampleRate,
    bitsPerSample: info.bitsPerSample,
    channels: collector.take(),
  };
}

class FlacFile {
  /** Infinite while it is unknown. */
  length: number;
  /** An estimate, for all channels together. */
  bytesPerSample = 1;
  private header!: Header;
  private cache: Uint8Array = new Uint8Array(0);
  private cacheOffset = 0;

  constructor(private readonly file: RangedFile) {
    this.length = file.length ?? Infinity;
  }

  async open(): Promise<Info> {
    const reading = readHeader([]);
    let step = reading.next();
    while (!step.done) {
      const [start, end] = step.value;
      step = reading.next(
        (await this.read(start, end - start, PROBE_BYTES)).subarray(0, end - start),
      );
    }
    return (this.header = step.value).info as Info;
  }

  readerAt(offset: number): Reader {
    const reader = new Reader(new Input(undefined, offset), this.header);
    reader.isPartial = true;
    return reader;
  }

  /** Gives `reader` more input: about `wanted` bytes, unless some have been read already. */
  async feed({ input }: Reader, wanted = 0): Promise<void> {
    if (wanted > MAX_READ_BYTES) await nextTurn();
    const bytes = await this.read(
      input.end,
      1,
      Math.min(PROBE_BYTES + Math.ceil(wanted), MAX_READ_BYTES),
    );
    input.append(bytes);
    input.hasEnded = bytes.length === 0;
  }

  /** A frame at or shortly before the sample `target`. */
  async seek(target: number): Promise<Point> {
    let low = { offset: this.header.end, sample: 0 };
    // The first two frames show what the numbers count.
    const opening = this.readerAt(low.offset);
    const first = (await this.firstFrame(opening)) as FrameHeader;
    if (first?.number > 0) throw missingStart(low.offset);
    if (!first || target < first.blockSize) return low;
    if (opening.last === first && !(await this.firstFrame(opening))) return low;
    const last = opening.last as FrameHeader;
    const unit = last.number === opening.length - last.blockSize ? 1 : first.blockSize;
    this.bytesPerSample = (opening.input.offset - low.offset) / opening.length;

    let high = { offset: this.length, sample: this.header.info?.length ?? Infinity };
    for (let round = 0; high.offset - low.offset > 2 * PROBE_BYTES; round++) {
      const span = high.offset - low.offset;
      if (span + high.sample < Infinity) this.bytesPerSample = span / (high.sample - low.sample);
      else if (low.sample) this.bytesPerSample = (low.offset - this.header.end) / low.sample;
      const distance = (target - low.sample) * this.bytesPerSample;
      if (distance < PROBE_BYTES && round > 0) break;
      // Halving bounds the number of reads where the bit rate is very uneven.
      const halves = span < Infinity && (distance >= span || (round > 3 && round % 2));
      const offset =
        low.offset + Math.max(1, Math.floor(halves ? span / 2 : distance - PROBE_BYTES / 2));
      const probe = this.readerAt(offset);
      probe.searches = true;
      const frame = await this.firstFrame(probe);
      const sample = frame ? frame.number * unit : high.sample;
      if (frame && (sample <= low.sample || sample > high.sample)) {
        throw damaged('INVALID_DATA', 'a frame is out of order', probe.batchOffset);
      }
      if (sample <= target && frame) low = { offset: probe.batchOffset, sample };
      else high = { offset, sample };
    }
    return low;
  }

  private async firstFrame(reader: Reader): Promise<FrameHeader | undefined> {
    let batch: Batch | undefined;
    while (!(batch = reader.next()) && !reader.input.hasEnded) await this.feed(reader);
    return batch?.first;
  }

  /** At least `needed` bytes from `offset` on, unless the file ends sooner. If it has to read, it reads `wanted`. */
  private async read(offset: number, needed: number, wanted: number): Promise<Uint8Array> {
    if (offset >= this.length) return new Uint8Array(0);
    const cacheEnd = this.cacheOffset + this.cache.length;
    if (offset < this.cacheOffset || Math.min(offset + needed, this.length) > cacheEnd) {
      const end = Math.min(offset + Math.max(needed, wanted), this.length);
      this.cache = await this.file.read(offset, end);
      this.cacheOffset = offset;
      if (offset + this.cache.length < end) this.length = offset + this.cache.length;
    }
    return this.cache.subarray(offset - this.cacheOffset);
  }
}
