/** Turns a WAV file into a FLAC file as its chunks arrive, on the calling thread or on workers. */
import {
  ByteWriter,
  CodecError,
  concatBytes,
  encodeUtf8,
  truncated,
  type Bytes,
  type Coder,
  type Output,
} from '@dopql/internal';
import type { BlockQueue } from '@dopql/internal/workers';
import { Batcher, PREFIX_BYTES } from '../encode/batcher.js';
import { encodeBatch } from '../encode/frames.js';
import { Header } from '../encode/header.js';
import { metadataBlocks, type Block } from '../encode/metadata.js';
import {
  APPLICATION,
  CHANNEL_MASK_TAG,
  DEFAULT_CHANNEL_MASKS,
  RIFF_APPLICATION,
} from '../format.js';
import {
  checkMagic,
  MAX_KEPT_BYTES,
  readHead,
  readTail,
  sampleBytes,
  type WavHead,
} from './chunks.js';
import { toFlacSamples } from './format-chunk.js';

/** Less input than this is done by the time that workers have started. */
const WORTH_WORKERS = 2 ** 23;
/** Writers to a pipe claim about 2 GiB, or more, for a length that they do not know. */
const LARGEST_LIKELY_SIZE = 0x7f000000;

/** The whole WAV file, for looking past its samples. */
export interface WavFile {
  length?: number;
  read(start: number, end: number): Uint8Array | Promise<Uint8Array>;
}

export interface WavSettings {
  level: number;
  open?: () => WavFile | Promise<WavFile>;
  /** Takes the completed header at the end. */
  onHeader?: (header: Bytes) => void;
  /** Each batch is noted with its number of samples. */
  queue?: BlockQueue<number>;
}

/** What is known once the samples have begun. */
interface Body {
  head: WavHead;
  header: Header;
  batcher: Batcher;
  /** What the header keeps of the file after its samples, and where the samples end at the latest. */
  tail: Uint8Array;
  samplesEnd: number;
  fileLength: number | undefined;
  isLarge: boolean;
}

export class WavEncoder implements Coder {
  bytesRead = 0;
  private position = 0;
  private readonly parser = readHead();
  private wanted = this.parser.next().value as number;
  /** The bytes that the parser is waiting for, and later those after the samples. */
  private readonly held = new ByteWriter();
  private body: Body | undefined;

  constructor(private readonly settings: WavSettings) {}

  *push(chunk: Uint8Array): Output {
    const take = (count: number): Uint8Array => {
      const taken = chunk.subarray(0, count);
      chunk = chunk.subarray(count);
      this.position += taken.length;
      return taken;
    };
    while (!this.body) {
      this.held.writeBytes(take(this.wanted - this.held.length));
      if (this.held.length < this.wanted) return;
      const step = this.parser.next(this.held.take());
      if (step.done) yield* this.begin(step.value);
      else this.wanted = step.value;
    }

    const { batcher, samplesEnd, tail } = this.body;
    while (chunk.length > 0 && this.position < samplesEnd) {
      const { space } = batcher;
      const samples = take(Math.min(space.length, samplesEnd - this.position));
      space.set(samples);
      batcher.advance(samples.length);
      if (samples.length === space.length) yield* this.cut(this.body, false);
    }
    // One byte more may be padding.
    if (this.held.length + chunk.length > tail.length + 1) throw this.unexpectedTail(samplesEnd);
    this.held.writeBytes(take(chunk.length));
    yield* this.drain(this.body, Infinity);
  }

  *finish(): Output {
    const { body, position } = this;
    if (!body) {
      if (position < 12) checkMagic(this.held.take());
      throw truncated("the WAV file's header", position);
    }
    const { head, batcher } = body;
    const byteCount = sampleBytes(head, position);
    const partSample = batcher.held.subarray(
      batcher.held.length - (batcher.held.length % batcher.stride),
    );
    const tail = concatBytes(
      readTail(head, byteCount, concatBytes([partSample, this.held.take()])),
    );
    const isSameTail =
      tail.length === body.tail.length && tail.every((byte, i) => byte === body.tail[i]);
    if (!isSameTail || position !== (body.fileLength ?? position)) {
      throw this.unexpectedTail(head.start + byteCount);
    }
    yield* this.cut(body, true);
    yield* this.drain(body, 0);
    this.bytesRead = position;
    this.settings.onHeader?.(body.header.complete());
  }

  close(): void {
    this.settings.queue?.close();
  }

  private *begin(head: WavHead): Output {
    const { open, onHeader } = this.settings;
    const file = yield* settled(open?.());
    const byteCount = sampleBytes(head, Math.max(file?.length ?? Infinity, head.start));
    const samplesEnd = head.start + byteCount;
    let tail: Uint8Array[] = [];
    if (file && samplesEnd < Infinity) {
      const end = Math.min(samplesEnd + MAX_KEPT_BYTES + 1, file.length ?? Infinity);
      tail = readTail(head, byteCount, yield* settled(file.read(samplesEnd, end)));
    }

    const { format } = head;
    const batcher = new Batcher(format, format.width);
    const fileLength = file?.length;
    const isKnown = fileLength !== undefined || byteCount < LARGEST_LIKELY_SIZE;
    const length = isKnown ? byteCount / batcher.stride : Infinity;
    const header = new Header(format, blocksOf(head, tail), onHeader !== undefined, length);
    const isLarge = byteCount >= WORTH_WORKERS;
    this.body = { head, header, batcher, tail: concatBytes(tail), samplesEnd, fileLength, isLarge };
    this.bytesRead = head.start;
    // A WAV file's own sizes may be wrong, so only the length of the file itself is relied on.
    yield header.start(fileLength === undefined ? 0 : length);
  }

  private *cut(body: Body, isEnd: boolean): Output {
    const { head, header, batcher } = body;
    const { level } = this.settings;
    const queue = body.isLarge && this.settings.queue?.isUsable ? this.settings.queue : undefined;
    yield* this.drain(body, queue ? queue.capacity - 1 : 0);
    const frames = batcher.cut(isEnd, ({ bytes, start, length }) => {
      const offset = head.start + start * batcher.stride;
      const byteCount = toFlacSamples(bytes.subarray(PREFIX_BYTES), head.format, offset);
      const batch = { bytes: bytes.subarray(0, PREFIX_BYTES + byteCount), start, length };
      if (!queue) {
        this.bytesRead += length * batcher.stride;
        return encodeBatch(batch, level, header);
      }
      queue.add(batch.bytes, level, length);
      header.addSamples(batch);
      return undefined;
    });
    if (frames) yield frames;
  }

  private drain({ header, batcher }: Body, left: number): Output {
    const output = this.settings.queue?.drain(left, (frames, length) => {
      header.addFrames(frames, length);
      this.bytesRead += length * batcher.stride;
      return frames.bytes;
    });
    return output ?? [];
  }

  private unexpectedTail(offset: number): CodecError {
    if (this.settings.open) {
      const message = `the input does not match the file that was read ahead, near offset ${offset}; did the file change?`;
      return new CodecError('INVALID_DATA', message, { offset });
    }
    const message = `the WAV file goes on after its samples, at offset ${offset}. FLAC keeps such data before the audio, so the input must be a file that can be read ahead`;
    return new CodecError('UNSUPPORTED_FORMAT', message, { offset, option: 'source' });
  }
}

/** The value of what may be a promise. It waits only if it must, so that a synchronous call can use it. */
function* settled<Value>(value: Value | Promise<Value>): Generator<Promise<void>, Value> {
  if (value instanceof Promise) yield value.then((result) => void (value = result));
  return value as Value;
}

function blocksOf({ format, parts }: WavHead, tail: Uint8Array[]): Block[] {
  const { channelMask: mask, channelCount } = format;
  const isUsual = mask === undefined || mask === DEFAULT_CHANNEL_MASKS[channelCount - 1];
  const tags = isUsual
    ? undefined
    : { [CHANNEL_MASK_TAG]: `0x${mask.toString(16).toUpperCase().padStart(4, '0')}` };
  const id = encodeUtf8(RIFF_APPLICATION);
  const kept = [...parts, ...tail].map((part) => ({
    type: APPLICATION,
    body: concatBytes([id, part]),
  }));
  return [...metadataBlocks({ tags }), ...kept];
}
