/** The one LZW reader (Welch, 1984), behind plain LZW, GIF, TIFF, PDF and `.Z`. */
import {
  CodecError,
  checkOutputLength,
  concatBytes,
  Lease,
  type KernelInstance,
} from '@dopql/internal';
import { kernel, type Exports } from '../generated/decode.js';
import { CodeWidths, type Dialect } from './dialect.js';

type Instance = KernelInstance<Exports>;
type Bytes = Uint8Array<ArrayBuffer>;

/** The input passes through a window that stays in the cache. */
const WINDOW = 1 << 14;
/** The window, the start of a code left from the one before, and room to load a whole integer. */
const INPUT_MEMORY = WINDOW + 64;
/** The longest phrase, and what the kernel may write beyond it. */
const OVERSHOOT = (1 << 16) + 16;
const STREAM_PIECE = 1 << 16;
const MAX_PIECE = 1 << 24;

/** What a reader needs to go on in another instance. No output waits when it is saved. */
interface Saved {
  phrases: Bytes;
  unsettledByte: number;
  /** The end of the window. */
  unread: Bytes;
}

/** Invariant: the window holds the input from `windowOffset` on, and `bit` counts from its start. */
export class LzwDecoder {
  /** Whether the end code has been read. */
  sawEndCode = false;
  /** The bytes decoded so far, at most `stopAt`. */
  outputLength = 0;
  private isDone = false;
  private readonly widths: CodeWidths;
  private windowOffset = 0;
  private windowLength = 0;
  /** Padding may take it past the end of the window. */
  private bit = 0;
  /** The bytes of output that wait in the kernel's memory. */
  private waiting = 0;
  private readonly lease = new Lease(kernel, this);
  private saved: Saved | undefined;

  constructor(
    private readonly dialect: Dialect,
    private readonly stopAt = Infinity,
    private readonly pieceLength = STREAM_PIECE,
  ) {
    this.widths = new CodeWidths(dialect);
  }

  private get instance(): Instance {
    return this.lease.acquire();
  }

  save({ base, bytes, exports }: Instance): void {
    this.saved = {
      phrases: bytes.slice(exports.entryAddress(this.dialect.firstFreeCode), exports.tableEnd()),
      unsettledByte: exports.unsettledByte(),
      unread: bytes.slice(base + (this.bit >> 3), base + this.windowLength),
    };
  }

  restore(instance: Instance): void {
    const { literalCount, firstFreeCode, tableSize, highBitFirst } = this.dialect;
    instance.reserve(INPUT_MEMORY + this.pieceLength + OVERSHOOT);
    const { base, bytes, exports } = instance;
    exports.start(literalCount, firstFreeCode, tableSize, highBitFirst === true);
    if (!this.saved) return;
    const { phrases, unsettledByte, unread } = this.saved;
    const firstPhrase = exports.entryAddress(firstFreeCode);
    bytes.set(phrases, firstPhrase);
    exports.resume(firstPhrase + phrases.length, unsettledByte);
    bytes.set(unread, base + this.windowLength - unread.length);
    this.saved = undefined;
  }

  close(): void {
    this.lease.release();
  }

  /** The offset after the last byte that holds part of a code which was used. */
  get bytesRead(): number {
    return this.windowOffset + Math.ceil(this.bit / 8);
  }

  /** The bits of input after the last whole code. Negative within padding. */
  get spareBits(): number {
    return this.windowLength * 8 - this.bit;
  }

  /** Whether the input so far ends in a byte or more of a code. Zeros may as well be padding. */
  get endsWithinCode(): boolean {
    const { exports, base } = this.instance;
    if (this.isDone || this.spareBits < 8) return false;
    return exports.codeAt(base * 8 + this.bit, this.spareBits) !== 0;
  }

  /** Decodes `chunk`, which lies at `offset` in the input. Yields full pieces; `take` has the rest. */
  *push(chunk: Uint8Array, offset: number): Generator<Bytes> {
    for (let start = 0; start < chunk.length && !this.isDone; start += WINDOW) {
      this.refill(chunk.subarray(start, start + WINDOW), offset + start);
      while (!this.isDone && this.spareBits >= this.widths.width) {
        if (this.expandRun() === 0) this.readControlCode();
        if (this.waiting >= this.pieceLength) yield this.take();
      }
    }
  }

  /** The output that has not been handed over yet. */
  take(): Bytes {
    const start = this.instance.base + INPUT_MEMORY;
    const piece = this.instance.bytes.slice(start, start + this.waiting);
    this.waiting = 0;
    return piece;
  }

  private refill(window: Uint8Array, offset: number): void {
    const { bytes, base } = this.instance;
    const used = Math.min(this.bit >> 3, this.windowLength);
    const kept = this.windowLength - used;
    bytes.copyWithin(base, base + used, base + this.windowLength);
    bytes.set(window, base + kept);
    this.bit -= used * 8;
    this.windowOffset = offset - kept;
    this.windowLength = kept + window.length;
  }

  /** Decodes phrase codes of one width, and returns how many. */
  private expandRun(): number {
    const { exports, base } = this.instance;
    const { width, codesLeft } = this.widths;
    const available = Math.min(Math.floor(this.spareBits / width), codesLeft);
    const wanted = this.stopAt - this.outputLength;
    const target = base + INPUT_MEMORY + this.waiting;
    const limit = target + Math.min(this.pieceLength - this.waiting, wanted);
    const count = exports.expand(base * 8 + this.bit, width, available, target, limit);
    const length = Math.min(exports.expandedEnd() - target, wanted);
    this.waiting += length;
    this.outputLength += length;
    this.bit += count * width + this.widths.advance(count);
    return count;
  }

  private readControlCode(): void {
    const { exports, base } = this.instance;
    const { name, clearCode, endCode, firstFreeCode } = this.dialect;
    const { width } = this.widths;
    const code = exports.codeAt(base * 8 + this.bit, width);
    if (code === endCode) {
      this.bit += width;
      this.isDone = this.sawEndCode = true;
    } else if (code === clearCode) {
      this.bit += width + this.widths.clear();
      exports.clearTable(firstFreeCode);
    } else if (this.outputLength === this.stopAt) {
      this.isDone = true;
    } else {
      const offset = this.windowOffset + (this.bit >> 3);
      const problem = code < firstFreeCode ? 'is too large for a byte' : 'is not in the table yet';
      const message = `the ${name} code ${code} at offset ${offset} ${problem}`;
      throw new CodecError('INVALID_DATA', message, { offset });
    }
  }
}

/** Where the codes lie in the input: from a start to an end, or in several such stretches. */
export type Stretch = readonly [start: number, end: number];

/** How far {@link decodeAll} may go. */
export interface Bounds {
  /** More output than this is an error. */
  limit: number;
  /** Output after this much is not wanted. */
  stopAt?: number;
}

/** The output, and the state in which the reader stopped. */
export interface Decoded extends Pick<
  LzwDecoder,
  'sawEndCode' | 'bytesRead' | 'spareBits' | 'endsWithinCode'
> {
  data: Bytes;
  /** Where the last stretch ends, or with none the input. */
  inputEnd: number;
}

/** Decodes until the end code, `stopAt` or the end of the stretches, whichever comes first. */
export function decodeAll(
  bytes: Uint8Array,
  stretches: Iterable<Stretch>,
  dialect: Dialect,
  { limit, stopAt = Infinity }: Bounds,
): Decoded {
  const most = Math.min(stopAt, limit + 1);
  // Most outputs fit one piece, and are copied just once. Pages that stay untouched cost nothing.
  const pieceLength = Math.min(bytes.length * 8 + STREAM_PIECE, most + 1, MAX_PIECE);
  const decoder = new LzwDecoder(dialect, most, pieceLength);
  try {
    const pieces: Bytes[] = [];
    let inputEnd = bytes.length;
    for (const [start, end] of stretches) {
      inputEnd = end;
      for (const piece of decoder.push(bytes.subarray(start, end), start)) pieces.push(piece);
    }
    checkOutputLength(decoder.outputLength, limit);
    const rest = decoder.take();
    const { sawEndCode, bytesRead, spareBits, endsWithinCode } = decoder;
    const data = pieces.length === 0 ? rest : concatBytes([...pieces, rest]);
    return { data, inputEnd, sawEndCode, bytesRead, spareBits, endsWithinCode };
  } finally {
    decoder.close();
  }
}
