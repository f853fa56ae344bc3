/** What a suite in `suites/` consists of. Each file there exports `cases: Case[]`. */

export type Input = Uint8Array | string;

/** The outcome of a contender that times itself, as a native program does. */
export class SelfTimed {
  constructor(
    readonly seconds: number,
    readonly result: unknown,
  ) {}
}

export interface Contender<In extends Input = Input> {
  name: string;
  /** Does the work once. May return a promise or a {@link SelfTimed}. */
  run(input: In): unknown;
  /** Throws if `result` is wrong. Replaces the case's check, for a peer with another format. */
  check?(result: unknown, input: In): void | Promise<void>;
  /** Replaces the case's input, for a peer that decodes its own format. Not timed. */
  input?(): In | Promise<In>;
  /** False where the peer is not installed. */
  available?(): boolean;
  /** The least ratio of our speed to this peer's that is acceptable. */
  target?: number;
  /** The ratio that we aim for. */
  goal?: number;
  /** Measures the peer's memory, as the case's own `peakMemory` does ours. */
  peakMemory?: Case['peakMemory'];
  /** The most memory that we may take, as a multiple of the peer's. */
  memoryTarget?: number;
}

export interface Case<In extends Input = Input> {
  name: string;
  input(): In | Promise<In>;
  /** How many bytes of work one run is. The input's length by default. */
  bytes?(input: In): number;
  /** Our code. It must need nothing but `input`, since its memory is measured in another process. */
  run(input: In): unknown;
  /** Throws if `result` is wrong. */
  check(result: unknown, input: In): void | Promise<void>;
  peers?: Contender<In>[];
  /** Reports the length of each result too, for compressors. */
  reportSize?: boolean;
  /** The most memory that one run may take, input included, in bytes for each byte of work. */
  memoryTarget?: number;
  /** For growth: the time on this input is reported as a multiple of that on the tenth. */
  tenth?(): In | Promise<In>;
  /** Measures the memory in place of the usual child process, as for a CLI run. In bytes. */
  peakMemory?(): number | undefined | Promise<number>;
  /** For an asynchronous call: the most seconds for which it may block the event loop. */
  stallTarget?: number;
  /** Takes minutes: runs once, and only with `--long`. */
  long?: boolean;
  /** About how long one sample should last, if that is more than the usual 10 ms. */
  sampleSeconds?: number;
}

/** Types a case by its input, and lets it stand in a list with others. */
export function benchCase<In extends Input>(definition: Case<In>): Case {
  return definition as Case;
}

/** Throws unless two arrays or strings hold the same values. */
export function assertSame(actual: unknown, expected: ArrayLike<number> | string): void {
  const found = actual as ArrayLike<number> | string;
  if (found.length !== expected.length) {
    throw new Error(`wrong result: length ${found.length}, not ${expected.length}`);
  }
  for (let i = 0; i < expected.length; i++) {
    if (found[i] !== expected[i]) throw new Error(`wrong result at position ${i}`);
  }
}
