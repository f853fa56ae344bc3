/** Reads a file in order as its bytes arrive, and checks that no audio is missing or changed. */
import { readCallback, truncated, type CodecErrorCode } from '@dopql/internal';
import type { FrameFormat } from '../audio.js';
import { MAGIC } from '../format.js';
import { Md5 } from '../md5.js';
import { damaged, missingStart } from './errors.js';
import {
  BAD_CRC,
  BAD_HEADER,
  BAD_SUBFRAME,
  CUT_OFF,
  findFrameHeader,
  follows,
  isSameFormat,
  NO_FRAME,
  OUT_OF_RANGE,
  TOO_LONG,
  type Fault,
  type FrameHeader,
} from './frame-header.js';
import { decodeBatch, type Batch } from './frames.js';
import type { Input } from './input.js';
import { hasText, toHex, type Header, type Reading } from './metadata.js';

const ID3V1_BYTES = 128;
/** A cut-off frame is decoded again for each chunk this often, and then only when it has grown by a quarter. */
const EAGER_ATTEMPTS = 8;

const FAULTS: Record<Fault, [CodecErrorCode, string]> = {
  [BAD_SUBFRAME]: ['INVALID_DATA', 'a frame is damaged'],
  [BAD_CRC]: ['CRC_MISMATCH', 'a frame does not match its CRC'],
  [OUT_OF_RANGE]: ['INVALID_DATA', 'a frame has a sample that is too large for its depth'],
  [NO_FRAME]: ['INVALID_DATA', 'expected a frame'],
  [BAD_HEADER]: ['INVALID_DATA', 'a frame header is damaged'],
  [TOO_LONG]: ['INVALID_DATA', 'a frame is longer than 16 MiB'],
};

/** Reports ignored bytes after the end of the audio. */
export interface TrailingDataOptions {
  /** Called once with the offset of any bytes after the audio, other than an ID3v1 tag. */
  onTrailingData?: (offset: number) => void;
}

/** Invariant: all before `input.offset` has been read and found valid, or was skipped in a search. */
export class Reader {
  header: Header | undefined;
  /** Samples in each channel so far. */
  length = 0;
  last: FrameHeader | undefined;
  /** Where the latest batch starts. */
  batchOffset = 0;
  /** Skips whatever precedes the first valid frame. */
  searches = false;
  allowsFormatChange = false;
  /** The input starts in the middle of the audio, so the header's length and MD5 do not apply. */
  isPartial = false;
  private request: IteratorResult<[number, number], Header>;
  private md5: Md5 | undefined;
  private attempts = 0;
  private retryLength = 0;
  private audioEnd: number | undefined;
  private readonly onTrailingData: TrailingDataOptions['onTrailingData'];

  constructor(
    readonly input: Input,
    private readonly reading: Reading<Header> | Header,
    options: TrailingDataOptions = {},
  ) {
    this.onTrailingData = readCallback(options.onTrailingData, 'onTrailingData');
    this.request = 'next' in reading ? reading.next() : { done: true, value: reading };
  }

  /** The header, as soon as all of it has arrived. */
  readHeader(): Header | undefined {
    const { input } = this;
    while (!this.request.done) {
      const [start, end] = this.request.value;
      input.skip(start - input.offset);
      if (input.end < end && !input.hasEnded) return undefined;
      this.request = (this.reading as Reading<Header>).next(input.bytes.subarray(0, end - start));
    }
    if (!this.header) input.skip(Math.max(0, this.request.value.end - input.offset));
    return (this.header = this.request.value);
  }

  /** The next frames. Nothing if more input is needed, or if the input has ended and is valid. */
  next(): Batch | undefined {
    const { input } = this;
    if (!this.readHeader()) return undefined;
    const info = this.header?.info;
    while (this.audioEnd === undefined) {
      const isSearching = this.searches && !this.last && (this.isPartial || !info);
      if (isSearching) input.skip(findFrameHeader(input.bytes, 0, info));
      if (input.bytes.length < this.retryLength && !input.hasEnded) return undefined;
      const batch = decodeBatch(input.bytes, info);
      if (typeof batch === 'object') return this.accept(batch);
      if (batch === CUT_OFF && !input.hasEnded) {
        if (input.bytes.length && ++this.attempts > EAGER_ATTEMPTS)
          this.retryLength = 1.25 * input.bytes.length;
        return undefined;
      }
      if (isSearching && input.bytes.length) input.skip(1);
      else if (!this.endAudio(batch)) return undefined;
    }
    this.skipTrailingData(this.audioEnd);
    return undefined;
  }

  private accept(batch: Batch): Batch {
    const { first } = batch;
    const { offset } = this.input;
    const info = this.header?.info;
    const before = this.last ?? info ?? first;
    if (!isSameFormat(before, first)) {
      // Frames that contradict the header from the start are a sign of damage, not of a change.
      const change = describeChange(before, first);
      if (!this.last) throw damaged('INVALID_DATA', `after the header, ${change}`, offset);
      if (!this.allowsFormatChange) throw damaged('UNSUPPORTED_FORMAT', change, offset);
    } else if (this.last && !follows(this.last, first)) {
      throw damaged('INVALID_DATA', 'a frame is missing or out of order', offset);
    }
    // A file may have been cut on purpose, but only its length or MD5 can show that.
    const isUnconfirmed = info && !info.length && !info.md5 && !this.isPartial && !this.searches;
    if (isUnconfirmed && !this.last && first.number > 0) throw missingStart(offset);
    this.length += batch.length;
    if (!this.isPartial && info) {
      if (this.length > (info.length ?? Infinity)) {
        throw damaged(
          'LENGTH_MISMATCH',
          `the audio is longer than the header's ${info.length} samples`,
          offset,
        );
      }
      if (info.md5)
        (this.md5 ??= new Md5()).update(batch.packed(Math.ceil(first.bitsPerSample / 8)));
    }
    this.last = batch.last;
    this.batchOffset = offset;
    this.attempts = this.retryLength = 0;
    this.input.skip(batch.inputLength);
    return batch;
  }

  /** Throws unless the audio may end here. Returns false if only more input can tell. */
  private endAudio(fault: Fault): boolean {
    const { bytes, offset, end, hasEnded } = this.input;
    const info = this.header?.info;
    const length = this.isPartial ? undefined : info?.length;
    if (fault === NO_FRAME && bytes.length <= ID3V1_BYTES && !hasEnded) return false;
    const isEnd = bytes.length === 0 || (bytes.length === ID3V1_BYTES && hasText(bytes, 'TAG'));
    // Other bytes could be a damaged frame, unless all the samples are known to be here.
    if (!isEnd && (fault !== NO_FRAME || this.length !== length)) {
      if (fault === CUT_OFF) throw truncated('a frame', end);
      throw damaged(...FAULTS[fault], offset);
    }
    if (this.length < (length ?? 0))
      throw truncated(`the audio, after ${this.length} of ${length} samples`, offset);
    if (!info && !this.last)
      throw damaged('NO_MAGIC', 'no FLAC frame was found before the end', end);
    if (info?.md5 && !this.isPartial && toHex((this.md5 ?? new Md5()).digest()) !== info.md5) {
      throw damaged('CRC_MISMATCH', "the audio does not match the header's MD5; it ends", offset);
    }
    this.audioEnd = offset;
    if (!isEnd) this.onTrailingData?.(offset);
    return true;
  }

  /** Ignoring a second file would lose its audio silently. */
  private skipTrailingData(audioEnd: number): void {
    const { bytes, offset } = this.input;
    for (let at = 0; (at = bytes.indexOf(MAGIC.charCodeAt(0), at)) >= 0; at++) {
      if (hasText(bytes, MAGIC, at) && hasText(bytes, '\0\0"', at + 5)) {
        throw damaged(
          'TRAILING_DATA',
          `the audio ends at offset ${audioEnd}, but a second FLAC file follows`,
          offset + at,
        );
      }
    }
    this.input.skip(Math.max(0, bytes.length - 7));
  }
}

function describeChange(before: FrameFormat, after: FrameFormat): string {
  const names = {
    sampleRate: 'sample rate',
    channelCount: 'number of channels',
    bitsPerSample: 'bit depth',
  };
  const changes = (Object.keys(names) as (keyof FrameFormat)[])
    .filter((key) => before[key] !== after[key])
    .map((key) => `the ${names[key]} changes from ${before[key]} to ${after[key]}`);
  return changes.join(' and ');
}
