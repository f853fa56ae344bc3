/**
 * Cuts the input into segments, which the kernel encodes each on its own, and puts the format's
 * header and trailer around them. A segment ends after a fixed length or at a flush, so the cuts do
 * not depend on chunks. An instance is borrowed for one segment at a time.
 */
import { asBytes, checkInteger, checkOptions, type KernelInstance } from '@dopql/internal';
import { prepare, readReport } from '@dopql/internal/workers';
import { MAX_WINDOW_BITS, NOTHING } from '../format.js';
import { kernel, type Exports } from '../generated/encode.js';
import { Backlog } from './backlog.js';
import type { AnyEncodeOptions } from './options.js';
import type { Writer } from './wrappers.js';

const DEFAULT_LEVEL = 6;
const Z_DEFAULT_COMPRESSION = -1;
const TOP_LEVEL = 10;
const MIN_WINDOW_BITS = 9;
/** The most bytes that the kernel encodes in one call (assembly/encode/layout.ts). */
export const SEGMENT = 2 ** 19;

/** What follows a segment (assembly/encode.kernel.ts). */
export const MORE = 0;
export const LAST = 1;
export const FLUSH = 2;
export type Ending = typeof MORE | typeof LAST | typeof FLUSH;

/** The arguments of the kernel's `run`. */
type Call = [length: number, argument: number];

/** The open segment is the backlog's pending input. Each method's `part` is the rest of that segment. */
export class Segmenter {
  readonly level: number;
  readonly backlog: Backlog;
  /** The bytes of input in the segments that are closed. */
  length = 0;
  private readonly windowBits: number;
  /** Empty once it is written. */
  private header: ArrayLike<number>;
  private checksum: number | undefined;

  constructor(
    private readonly writer: Writer,
    options: AnyEncodeOptions,
  ) {
    checkOptions(options);
    const { level = DEFAULT_LEVEL, windowBits = MAX_WINDOW_BITS, dictionary } = options;
    this.level =
      level === Z_DEFAULT_COMPRESSION ? DEFAULT_LEVEL : checkInteger(level, 'level', 0, TOP_LEVEL);
    this.windowBits = checkInteger(windowBits, 'windowBits', MIN_WINDOW_BITS, MAX_WINDOW_BITS);
    const preset = dictionary === undefined ? NOTHING : asBytes(dictionary, 'dictionary');
    this.header = writer.header({ level: this.level, windowBits, dictionary: preset }, options);
    this.backlog = new Backlog(level === 0 ? 0 : 1 << windowBits);
    if (preset.length > 0) this.backlog.advance(preset);
  }

  /** How many more bytes the open segment takes. A full one stays open until more input comes. */
  get room(): number {
    return SEGMENT - this.backlog.pendingLength;
  }

  /** Encodes the segments that `chunk` fills, adds them to `pieces`, and returns the rest of `chunk`. */
  encodeFull(chunk: Uint8Array, pieces: Uint8Array[]): Uint8Array {
    for (let room; chunk.length > (room = this.room); chunk = chunk.subarray(room)) {
      pieces.push(this.encode(chunk.subarray(0, room), MORE));
    }
    return chunk;
  }

  /** Closes the open segment, and encodes it on this thread. */
  encode(part: Uint8Array, ending: Ending): Uint8Array<ArrayBuffer> {
    return kernel.use(0, (instance) => {
      const [length, argument] = this.close(prepare(instance), part, ending);
      return this.wrap(readReport(instance, instance.exports.run(length, argument)).bytes, ending);
    });
  }

  /**
   * Closes the open segment, and puts it in `instance` after its history. If the instance has the
   * history already, `loadedHistory` is its length there.
   */
  close(
    { bytes, exports }: KernelInstance<Exports>,
    part: Uint8Array,
    ending: Ending,
    loadedHistory?: number,
  ): Call {
    const { backlog } = this;
    const { pendingLength } = backlog;
    const length = pendingLength + part.length;
    const copiedHistory = loadedHistory === undefined && length > 0 ? backlog.historyLength : 0;
    const historyLength = loadedHistory ?? copiedHistory;
    const start = exports.inputAddress() + historyLength;
    backlog.copyLast(copiedHistory + pendingLength, bytes, start - copiedHistory);
    bytes.set(part, start + pendingLength);
    this.checksum = this.writer.checksum?.(exports, this.checksum, start, length);
    this.length += length;
    if (ending === LAST) backlog.release();
    else backlog.advance(part);
    // After a flush the stream may be idle for long. After a full segment, the next needs the room.
    if (ending === FLUSH) backlog.shrink();
    const argument = exports.describeSegment(this.level, ending, this.windowBits, historyLength);
    return [historyLength + length, argument];
  }

  /** Whether `wrap` has a header or a trailer to add to the next segment's output. */
  needsWrap(ending: Ending): boolean {
    return this.header.length > 0 || ending === LAST;
  }

  /** A copy of the next segment's output, with the header before the first and the trailer after the last. */
  wrap(encoded: Uint8Array, ending: Ending): Uint8Array<ArrayBuffer> {
    const { header } = this;
    const trailer =
      ending === LAST ? this.writer.trailer(this.checksum ?? 0, this.length) : NOTHING;
    const piece = new Uint8Array(header.length + encoded.length + trailer.length);
    piece.set(header);
    piece.set(encoded, header.length);
    piece.set(trailer, header.length + encoded.length);
    this.header = NOTHING;
    return piece;
  }
}
