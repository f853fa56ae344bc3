/**
 * Cuts the input into segments of a fixed length, which the kernel encodes each on its own, and puts
 * the format's header and trailer around them. The cuts depend on nothing but the input's length.
 */
import { asBytes, checkInteger, checkOptions, type KernelInstance } from '@dopql/internal';
import { prepare, readReport } from '@dopql/internal/workers';
import { WINDOW } from '../format.js';
import { kernel, type Exports } from '../generated/encode.js';
import type { AnyEncodeOptions } from './options.js';
import type { Writer } from './wrappers.js';

const DEFAULT_LEVEL = 6;
const TOP_LEVEL = 10;
const NOTHING = /* @__PURE__ */ new Uint8Array(0);

/** Invariant: the kernel's input holds `historyLength` earlier bytes, then the open segment, up to `filled`. */
export class Segmenter {
  readonly level: number;
  /** The bytes of input so far. */
  length = 0;
  private readonly instance: KernelInstance<Exports>;
  /** Empty once it is written. */
  private header: ArrayLike<number>;
  private checksum: number | undefined;
  private historyLength: number;
  private filled: number;

  constructor(
    private readonly writer: Writer,
    options: AnyEncodeOptions,
  ) {
    checkOptions(options);
    const { level = DEFAULT_LEVEL, dictionary } = options;
    this.level = checkInteger(level, 'level', 0, TOP_LEVEL);
    const preset = dictionary === undefined ? NOTHING : asBytes(dictionary, 'dictionary');
    this.header = writer.header(level, preset, options);
    const { bytes, exports } = (this.instance = prepare(kernel.borrow()));
    this.filled = this.historyLength = Math.min(preset.length, WINDOW);
    if (this.filled > 0) bytes.set(preset.subarray(-WINDOW), exports.inputAddress());
  }

  /** Takes `input` from `start` on. Returns where it stopped, which is the end unless the segment is full. */
  fill(input: Uint8Array, start: number): number {
    const { bytes, exports } = this.instance;
    const room = this.historyLength + exports.segmentBytes() - this.filled;
    const part = input.length <= room && start === 0 ? input : input.subarray(start, start + room);
    const address = exports.inputAddress() + this.filled;
    bytes.set(part, address);
    this.checksum = this.writer.checksum?.(exports, this.checksum, address, part.length);
    this.filled += part.length;
    this.length += part.length;
    return start + part.length;
  }

  /** The input and argument of the kernel call that encodes the open segment. */
  describe(isLast: boolean): [input: Uint8Array, argument: number] {
    const { bytes, exports } = this.instance;
    const address = exports.inputAddress();
    return [bytes.subarray(address, address + this.filled), this.argument(isLast)];
  }

  /** Encodes the open segment on this thread. The next call overwrites the result. */
  encode(isLast: boolean): Uint8Array<ArrayBuffer> {
    const { instance } = this;
    return readReport(instance, instance.exports.run(this.filled, this.argument(isLast))).bytes;
  }

  /** Opens the segment after a full one. */
  advance(): void {
    const { bytes, exports } = this.instance;
    const end = exports.inputAddress() + this.filled;
    bytes.copyWithin(exports.inputAddress(), end - WINDOW, end);
    this.filled = this.historyLength = WINDOW;
  }

  /** A copy of the next segment's output, with the header before the first and the trailer after the last. */
  wrap(encoded: Uint8Array, isLast: boolean): Uint8Array<ArrayBuffer> {
    const { header, writer, instance } = this;
    // There is no checksum yet if a stream had no chunk.
    const checksum = this.checksum ?? writer.checksum?.(instance.exports, undefined, 0, 0) ?? 0;
    const trailer = isLast ? writer.trailer(checksum, this.length) : NOTHING;
    const piece = new Uint8Array(header.length + encoded.length + trailer.length);
    piece.set(header);
    piece.set(encoded, header.length);
    piece.set(trailer, header.length + encoded.length);
    this.header = NOTHING;
    if (isLast) kernel.giveBack(instance);
    return piece;
  }

  private argument(isLast: boolean): number {
    return this.instance.exports.describeSegment(this.level, this.historyLength, isLast);
  }
}
