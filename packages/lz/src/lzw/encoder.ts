/** The one LZW writer (Welch, 1984), behind plain LZW, GIF, TIFF, PDF and `.Z`. */
import { ByteWriter } from '@dopql/internal';
import { kernel } from '../generated/encode.js';
import type { Clearing } from './clearing.js';
import { CodeWidths, type Dialect } from './dialect.js';

type Instance = ReturnType<typeof kernel.open>;

/** The input passes through a window that stays in the cache. */
const WINDOW = 1 << 15;
/** A byte gives at most 16 bits; the third covers clear codes and padding many times over. */
const MEMORY = WINDOW + 3 * WINDOW;

/** A dialect, and the choices that it leaves to the writer. */
export interface Encoding {
  dialect: Dialect;
  clearing: Clearing;
  opensWithClear?: boolean;
}

/** Invariant: between calls, every whole byte of output has been handed to a `ByteWriter`. */
export class LzwEncoder {
  private readonly widths: CodeWidths;
  private readonly outputStart: number;
  private outputEnd: number;
  private codesToQuestion: number;
  private bytesSinceQuestion = 0;
  private bitsSinceQuestion = 0;

  constructor(
    private readonly encoding: Encoding,
    private readonly instance: Instance = kernel.open(MEMORY),
    inputLength = Infinity,
  ) {
    const { dialect, clearing, opensWithClear } = encoding;
    this.widths = new CodeWidths(dialect);
    this.outputEnd = this.outputStart = instance.base + WINDOW;
    this.codesToQuestion = clearing.firstAfter;
    const phraseCount = Math.min(inputLength, dialect.tableSize - 1);
    instance.exports.start(dialect.tableSize, phraseCount, dialect.highBitFirst === true);
    if (opensWithClear) this.clear();
    else instance.exports.clearTable(dialect.firstFreeCode);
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
    const { clearCode, firstFreeCode } = this.encoding.dialect;
    this.put(clearCode as number, this.widths.width);
    this.pad(this.widths.clear());
    this.instance.exports.clearTable(firstFreeCode);
  }

  private put(value: number, width: number): void {
    this.outputEnd = this.instance.exports.pack(this.outputEnd, value, width);
  }

  private pad(bitCount: number): void {
    for (; bitCount > 0; bitCount -= 16) this.put(0, Math.min(bitCount, 16));
  }

  private flush(output: ByteWriter): void {
    output.writeBytes(this.instance.bytes.subarray(this.outputStart, this.outputEnd));
    this.outputEnd = this.outputStart;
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
  kernel.use(MEMORY, (instance) => {
    const encoder = new LzwEncoder(encoding, instance, bytes.length);
    encoder.write(bytes, output);
    encoder.finish(output);
  });
  return output.take();
}
