/**
 * Loads a kernel: AssemblyScript that the build has inlined twice, as WebAssembly with SIMD and as
 * plain JavaScript for where WebAssembly is forbidden. See docs/architecture.md.
 */
import { checkLittleEndian } from './byte-order.js';
import { outOfMemory, takingMemory } from './limits.js';
import { Spares } from './spares.js';
import { decodeBase64 } from './text.js';

const PAGE = 65_536;
/** Addresses stay below 2 GiB, so they are positive on both sides of a call. */
const MAX_MEMORY = 2 ** 31 - PAGE;
const MAX_UNSIGNED_MEMORY = 2 ** 32 - PAGE;

/** How many instances the streams of a kernel share; see lease.ts. */
export const MAX_SHARED_INSTANCES = 4;

const hasWebAssembly = typeof WebAssembly === 'object';

/** What every kernel exports beside its own functions; see assembly/memory.ts. */
export interface MemoryExports {
  memory: { readonly buffer: ArrayBuffer };
  heapBase(): number;
  growMemory(pages: number): number;
}

/** What a kernel may import; see assembly/env.ts. */
export interface Imports {
  tick(): void;
}

/** A running kernel with a memory of its own. */
export class KernelInstance<Exports> {
  /** The first free address, a multiple of 64. The caller lays out what follows. */
  readonly base: number;
  /** The whole memory. `reserve` may replace it, so read it afresh afterwards. */
  bytes: Uint8Array<ArrayBuffer>;
  readonly exports: Exports & MemoryExports;
  /** Hears the ticks of a long call. */
  onTick: (() => void) | undefined;
  /** The most memory that `reserve` may ask for. */
  maxMemory = MAX_MEMORY;

  constructor(create: (env: Imports) => Exports & MemoryExports) {
    const exports = (this.exports = create({ tick: () => this.onTick?.() }));
    this.base = exports.heapBase();
    this.bytes = new Uint8Array(exports.memory.buffer);
  }

  /** Allows 4 GiB, for a caller that reads addresses as unsigned. The plain path cannot go that far. */
  allowUnsignedAddresses(): void {
    const isPlain = !hasWebAssembly || !(this.exports.memory instanceof WebAssembly.Memory);
    if (!isPlain) this.maxMemory = MAX_UNSIGNED_MEMORY;
  }

  /** Makes `byteCount` bytes from `base` on usable, keeping what they hold. */
  reserve(byteCount: number): void {
    const end = this.base + byteCount;
    if (end <= this.bytes.length) return;
    const pages = Math.ceil((end - this.bytes.length) / PAGE);
    // The plain path throws where WebAssembly returns -1.
    if (end > this.maxMemory || takingMemory(byteCount, () => this.exports.growMemory(pages)) < 0) {
      throw outOfMemory(byteCount);
    }
    this.bytes = new Uint8Array(this.exports.memory.buffer);
  }
}

/** A kernel that is compiled at first use. */
export class Kernel<Exports> {
  private module: WebAssembly.Module | undefined;
  private usePlain = !hasWebAssembly;
  private readonly spares = new Spares<KernelInstance<Exports>>(
    MAX_SHARED_INSTANCES,
    ({ bytes }) => bytes.length,
  );

  constructor(
    private readonly base64: string,
    private readonly createPlain: (env: Imports) => Exports & MemoryExports,
  ) {}

  /** Lends `job` an instance with `byteCount` free bytes, which may hold an earlier job's data. */
  use<Result>(byteCount: number, job: (instance: KernelInstance<Exports>) => Result): Result {
    const instance = this.borrow();
    try {
      instance.reserve(byteCount);
      return job(instance);
    } finally {
      this.giveBack(instance);
    }
  }

  /** The first half of `use`, for a job that waits. The instance need not be given back. */
  borrow(): KernelInstance<Exports> {
    return this.spares.take() ?? this.open(0);
  }

  /** Offers an instance that nothing uses any more to the next job. */
  giveBack(instance: KernelInstance<Exports>): void {
    instance.onTick = undefined;
    // WebAssembly memory never shrinks: letting go of the instance is how it is given back.
    this.spares.offer(instance);
  }

  /** A new instance with `byteCount` zeroed bytes, for a stream that keeps state between calls. */
  open(byteCount: number): KernelInstance<Exports> {
    const instance = new KernelInstance<Exports>(
      (env) => this.instantiate(env) ?? this.createPlain(env),
    );
    instance.reserve(byteCount);
    return instance;
  }

  /** The compiled WebAssembly, which can be sent to a worker. Nothing on the plain path. */
  compile(): WebAssembly.Module | undefined {
    // Every instance starts here: a plain one and a worker's too.
    checkLittleEndian();
    if (this.usePlain) return undefined;
    try {
      this.module ??= new WebAssembly.Module(decodeBase64(this.base64));
    } catch {
      // A strict CSP or missing SIMD fails to compile, for good.
      this.usePlain = true;
    }
    return this.module;
  }

  private instantiate(env: Imports): (Exports & MemoryExports) | undefined {
    const module = this.compile();
    try {
      return (
        module &&
        (new WebAssembly.Instance(module, { env: { ...env } }).exports as unknown as Exports &
          MemoryExports)
      );
    } catch {
      // A lack of address space may pass, so the next instance tries again.
      return undefined;
    }
  }
}
