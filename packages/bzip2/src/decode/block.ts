/** Decodes single blocks. The stages are in assembly/decode.kernel.ts. */
import { CodecError, Lease, truncated } from '@dopql/internal';
import { loadInput, prepare, readReport, type CallResult } from '@dopql/internal/workers';
import { byteOf, MAGIC_BITS } from '../format.js';
import { kernel } from '../generated/decode.js';
import type { Input } from './input.js';

/** Even 900,001 codewords of 20 bits take less. Only pointless steps in a table can make a block longer. */
export const MAX_BLOCK_BYTES = 2_400_000;
const MAX_BLOCK_BITS = 8 * (MAX_BLOCK_BYTES - 1);
/** A block no longer than this is not worth a search for its end. */
const SHORT_INPUT_BITS = 8 * 4096;

// The statuses of assembly/status.ts.
const DONE = 0;
const CUT_OFF = 1;
const CRC_MISMATCH = 2;
const RANDOMISED = 3;
const FAULTS = [
  'does not match its CRC',
  'is marked as randomised, a form of bzip2 before 0.9.5, but does not decode as such',
  'uses no bytes',
  'does not have 2 to 6 Huffman tables',
  'selects a Huffman table that it does not have',
  'has a code length outside 1 to 20',
  'has an invalid codeword',
  'has too few selectors',
  'holds more than 900000 bytes',
  'has a BWT index that is out of range',
  'is not the Burrows-Wheeler transform of any text',
  'ends in a run with no count',
];

/** A block as the kernel reports it. `bytes` is a fresh array. */
export class Block {
  private readonly status: number;
  /** The bit offset after the block. */
  readonly end: number;
  readonly crc: number;
  /** The length before runs are expanded, which the level limits. */
  readonly textLength: number;
  readonly outputLength: number;
  /** The output, or where that is long, the text that it expands from. */
  readonly bytes: Uint8Array<ArrayBuffer>;

  constructor(
    /** The bit offset of the magic. */
    readonly start: number,
    { bytes, fields }: CallResult,
  ) {
    this.status = fields[0];
    this.end = 8 * byteOf(start) + fields[1];
    this.crc = fields[2];
    this.textLength = fields[3];
    this.outputLength = fields[4];
    this.bytes = bytes;
  }

  get isSound(): boolean {
    return this.status === DONE;
  }

  get isCutOff(): boolean {
    return this.status === CUT_OFF;
  }

  /** Throws unless the block is valid. */
  check(input: Input): void {
    if (this.isSound) return;
    if (this.isCutOff) throw truncated('a block', input.end / 8);
    const code =
      this.status === CRC_MISMATCH
        ? 'CRC_MISMATCH'
        : this.status === RANDOMISED
          ? 'RANDOMISED_BLOCK'
          : 'INVALID_DATA';
    throw blockError(code, this.start, FAULTS[this.status - CRC_MISMATCH]);
  }
}

/** The error for a fault in the block at bit `start`. */
export function blockError(code: string, start: number, fault: string): CodecError {
  const offset = byteOf(start);
  return new CodecError(code, `the block at offset ${offset} ${fault}`, { offset });
}

/** The kernel's argument for the block at bit `start`: where its magic ends in the bytes that hold it. */
export function callArgument(start: number): number {
  return (start % 8) + MAGIC_BITS;
}

/**
 * Reads blocks on the calling thread. It holds no kernel instance between them.
 *
 * Nothing says how long a block is, and the kernel cannot pause. So it is given the input up to the
 * next magic. If that proves false, the next try has at least twice as much, which keeps time linear.
 */
export class BlockReader {
  /** The block in hand, and the bit before which no magic need be sought for it any more. */
  private start = -1;
  private searched = 0;

  constructor(private readonly input: Input) {}

  /** The block at bit `start`, valid or not, or nothing if more input is needed. `measure` only finds its end. */
  read(start: number, entry: 'run' | 'measure' = 'run'): Block | undefined {
    const { input } = this;
    if (start !== this.start) this.searched = (this.start = start) + MAGIC_BITS;
    for (let end = this.guessEnd(); end !== undefined; end = this.guessEnd()) {
      const block = runKernel(entry, input.view(start, end), start);
      if (!block.isCutOff) return block;
      if (end === start + MAX_BLOCK_BITS) {
        throw blockError('INVALID_DATA', start, `is longer than ${MAX_BLOCK_BYTES} bytes`);
      }
      if (end === input.end && input.hasEnded) return block;
      this.searched = start + 2 * (end - start);
    }
    return undefined;
  }

  private guessEnd(): number | undefined {
    const { input, start } = this;
    if (input.hasEnded && input.end - start <= SHORT_INPUT_BITS) return input.end;
    const limit = start + MAX_BLOCK_BITS;
    const magic = input.findMagic(this.searched, limit);
    if (magic !== undefined) return magic;
    if (input.hasEnded || input.end >= limit) return Math.min(input.end, limit);
    this.searched = Math.max(this.searched, input.end - MAGIC_BITS + 1);
    return undefined;
  }
}

function runKernel(entry: 'run' | 'measure', input: Uint8Array, start: number): Block {
  return kernel.use(0, (instance) => {
    loadInput(prepare(instance), input);
    const report = instance.exports[entry](input.length, callArgument(start));
    const { bytes, fields } = readReport(instance, report);
    return new Block(start, { bytes: bytes.slice(), fields });
  });
}

/** The output of a valid block: its own `bytes`, or else views of a kernel's memory, to be copied at once. */
export function* expand({ bytes, outputLength }: Block): Generator<Uint8Array<ArrayBuffer>> {
  if (bytes.length === outputLength) {
    yield bytes;
    return;
  }
  const lease = new Lease(kernel, {
    save: () => undefined,
    restore: (instance) => loadInput(prepare(instance), bytes),
  });
  try {
    for (let from = 0; from < bytes.length;) {
      const instance = lease.acquire();
      const piece = readReport(instance, instance.exports.expandPiece(bytes.length, from));
      from = piece.fields[0];
      yield piece.bytes;
    }
  } finally {
    lease.release();
  }
}
