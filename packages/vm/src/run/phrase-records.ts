/** What each phrase did in each context, in the memory of assembly/phrases.kernel.ts. */
import type { KernelInstance } from '@dopql/internal';
import type { Exports } from '../generated/phrases.js';
import type { State } from './state.js';

/** What a phrase's effect depends on, beside the tape. */
export interface Context {
  pointer: number;
  /** How many skipped loops are open. */
  skipDepth: number;
}

const RECORD_BYTES = 16;
const MAX_STEPS = 2 ** 29;
/** The steps of a record that is not known yet: more than any fuel. */
const UNKNOWN = MAX_STEPS + 1;
/** The most phrases, and the most bytes of output, in one call of the kernel. */
const SLICE = 2 ** 16;
const MAX_BYTES = 2 ** 23;

/** Memory: a slice of phrase numbers, a slice of output, and then tables and printed bytes as they are added. */
export class PhraseRecords {
  /** The address of each context's table of records, and the reverse. */
  private readonly tables = new Map<number, number>();
  private readonly contexts = new Map<number, Context>();
  private readonly output: number;
  private end = 0;
  /** The part of the text's phrase numbers that the kernel has. */
  private loadedFrom = 0;
  private loadedTo = 0;

  constructor(
    private readonly instance: KernelInstance<Exports>,
    private readonly numbers: Uint16Array,
    private readonly phraseCount: number,
  ) {
    instance.reserve(3 * SLICE + 16);
    this.output = instance.base + 2 * SLICE;
    this.clear();
  }

  clear(): void {
    this.tables.clear();
    this.contexts.clear();
    this.end = this.output + SLICE + 16;
  }

  /** Runs known phrases from the index `at` on, a slice at most. Returns the index and the context where it stopped. */
  run(state: State, at: number, context: Context): [at: number, context: Context] {
    const table = this.tables.get(keyOf(context));
    if (table === undefined) return [at, context];
    const { exports, bytes, base } = this.instance;
    if (at >= this.loadedTo) {
      const slice = this.numbers.subarray(at, at + SLICE);
      new Uint16Array(bytes.buffer, base).set(slice);
      this.loadedFrom = at;
      this.loadedTo = at + slice.length;
    }
    const fuel = Math.max(0, Math.min(state.maxSteps - state.steps, MAX_STEPS));
    const room = Math.min(state.outputEnd - state.outputLength, SLICE);
    const numbers = base + 2 * (at - this.loadedFrom);
    const done = exports.run(
      numbers,
      this.loadedTo - at,
      table,
      fuel,
      this.output,
      this.output + room,
    );
    const [lastTable, fuelLeft, outputEnd] = new Int32Array(bytes.buffer, exports.stopAt(), 3);
    state.output.set(bytes.subarray(this.output, outputEnd), state.outputLength);
    state.outputLength += outputEnd - this.output;
    state.steps += fuel - fuelLeft;
    return [at + done, this.contexts.get(lastTable) as Context];
  }

  /** Whether `run` stopped at `at` only because its slice was over. */
  isSliceEnd(at: number): boolean {
    return at === this.loadedTo;
  }

  /** Records an effect of `phrase`, if there is room. */
  add(phrase: number, before: Context, after: Context, steps: number, printed: Uint8Array): void {
    if (steps > MAX_STEPS || this.end + printed.length > MAX_BYTES) return;
    const record = this.tableOf(before) + RECORD_BYTES * phrase;
    const next = this.tableOf(after);
    let value = printed[0];
    if (printed.length > 1) {
      value = this.allocate(printed.length);
      this.instance.bytes.set(printed, value);
    }
    new Int32Array(this.instance.bytes.buffer, record).set([next, steps, printed.length, value]);
  }

  private tableOf(context: Context): number {
    let table = this.tables.get(keyOf(context));
    if (table === undefined) {
      table = this.allocate(RECORD_BYTES * this.phraseCount);
      new Int32Array(this.instance.bytes.buffer, table, 4 * this.phraseCount).fill(UNKNOWN);
      this.tables.set(keyOf(context), table);
      this.contexts.set(table, context);
    }
    return table;
  }

  private allocate(byteCount: number): number {
    const address = this.end;
    this.end += Math.ceil(byteCount / RECORD_BYTES) * RECORD_BYTES;
    this.instance.reserve(this.end - this.instance.base);
    return address;
  }
}

function keyOf({ pointer, skipDepth }: Context): number {
  return skipDepth * 2 ** 14 + pointer;
}
