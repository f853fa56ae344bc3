/** The one LZW writer (Welch, 1984), behind plain LZW, GIF, TIFF, PDF and `.Z`. */
import { ByteWriter, Lease, type KernelInstance } from '@dopql/internal';
import { kernel, type Exports } from '../generated/encode.js';
import type { Clearing } from './clearing.js';
import { CodeWidths, type Dialect } from './dialect.js';

type Instance = KernelInstance<Exports>;

/** The input passes through a window that stays in the cache. */
const WINDOW = 1 << 15;
/** A byte gives at most 16 bits; the third covers clear codes and padding many times over. */
const MEMORY = WINDOW + 3 * WINDOW;
/** The saved state takes 8 bytes for each phrase, and a few more. */
const SAVED_MEMORY = 8 * 2 ** 16;

/** A dialect, and the choices that it leaves to the writer. */
export interface Encoding {
  dialect: Dialect;
  clearing: Clearing;
  opensWithClear?: boolean;
}

/** Invariant: between calls, every whole byte of output has been handed to a `ByteWriter`. */
export class LzwEncoder {
  private readonly widths: CodeWidths;
  private readonly lease = new Lease(kernel, this);
  private saved: Uint8Array | undefined;
  private outputEnd = 0;
  private codesToQuestion: number;
  private bytesSinceQuestion = 0;
  private bitsSinceQuestion = 0;

  constructor(
    private readonly encoding: Encoding,
    private readonly inputLength = Infinity,
  ) {
    this.widths = new CodeWidths(encoding.dialect);
    this.codesToQuestion = encoding.clearing.firstAfter;
    if (encoding.opensWithClear) this.writeClearCode();
  }

  private get instance(): Instance {
    return this.lease.acquire();
  }

  save({ base, bytes, exports }: Instance): void {
    this.saved = bytes.slice(base, exports.save(base));
  }

  restore(instance: Instance): void {
    const { tableSize, firstFreeCode, highBitFirst } = this.encoding.dialect;
    instance.reserve(Math.max(MEMORY, SAVED_MEMORY));
    const { base, bytes, exports } = instance;
    exports.start(tableSize, Math.min(this.inputLength, tableSize - 1), highBitFirst === true);
    exports.clearTable(firstFreeCode);
    this.outputEnd = base + WINDOW;
    if (!this.saved) return;
    bytes.set(this.saved, base);
    exports.restore(base, base + this.saved.length);
    this.saved = undefined;
  }

  close(): void {
    this.lease.release();
  }

  /** Encodes `bytes`, each of which must be a literal of the dialect. */
  write(bytes: Uint8Array, output: ByteWriter): void {
    const { base } = this.instance;
    for (let start = 0; start < bytes.length; start += WINDOW) {
      const window = bytes.subarray(start, start + WINDOW);
      this.instance.bytes.set(window, base);
      const end = base + window.length;
      for (let at = base; at < end;) at = this.encodeRun(at, end);
      this.flush(output);
    }
  }

  finish(output: ByteWriter): void {
    const { exports } = this.instance;
    const { endCode } = this.encoding.dialect;
    const lastCode = exports.openPhrase();
    if (lastCode >= 0) {
      this.put(lastCode, this.widths.width);
      // The reader adds an entry for the last code too, so the end code may be a bit wider.
      this.widths.advance(1);
    }
    if (endCode !== undefined) this.put(endCode, this.widths.width);
    this.pad(exports.bitsToByte());
    this.flush(output);
  }

  /** Encodes until the width changes or a question is due, and returns where it stopped. */
  private encodeRun(start: number, end: number): number {
    const { widths } = this;
    const { exports } = this.instance;
    const stop = exports.parse(
      start,
      end,
      Math.min(widths.codesLeft, this.codesToQuestion, WINDOW),
    );
    const count = exports.parsedCount();
    this.outputEnd = exports.packParsed(this.outputEnd, widths.width);
    this.bytesSinceQuestion += stop - start;
    this.bitsSinceQuestion += count * widths.width;
    this.pad(widths.advance(count));
    this.codesToQuestion -= count;
    if (this.codesToQuestion === 0) this.askAboutClearing();
    return stop;
  }

  private askAboutClearing(): void {
    const { clearing } = this.encoding;
    const isStale = clearing.shouldClear(this.bytesSinceQuestion, this.bitsSinceQuestion);
    if (isStale) this.clear();
    this.codesToQuestion = isStale ? clearing.firstAfter : clearing.interval;
    this.bytesSinceQuestion = this.bitsSinceQuestion = 0;
  }

  private clear(): void {
    this.writeClearCode();
    this.instance.exports.clearTable(this.encoding.dialect.firstFreeCode);
  }

  private writeClearCode(): void {
    this.put(this.encoding.dialect.clearCode as number, this.widths.width);
    this.pad(this.widths.clear());
  }

  private put(value: number, width: number): void {
    const { exports } = this.instance;
    this.outputEnd = exports.pack(this.outputEnd, value, width);
  }

  private pad(bitCount: number): void {
    for (; bitCount > 0; bitCount -= 16) this.put(0, Math.min(bitCount, 16));
  }

  private flush(output: ByteWriter): void {
    const start = this.instance.base + WINDOW;
    output.writeBytes(this.instance.bytes.subarray(start, this.outputEnd));
    this.outputEnd = start;
  }
}

/** Encodes all of `bytes`, after whatever `writeHeader` writes. */
export function encodeAll(
  bytes: Uint8Array,
  encoding: Encoding,
  writeHeader?: (output: ByteWriter) => void,
): Uint8Array<ArrayBuffer> {
  const output = new ByteWriter(Math.ceil(bytes.length * 0.6) + 64);
  writeHeader?.(output);
  const encoder = new LzwEncoder(encoding, bytes.length);
  try {
    encoder.write(bytes, output);
    encoder.finish(output);
  } finally {
    encoder.close();
  }
  return output.take();
}
