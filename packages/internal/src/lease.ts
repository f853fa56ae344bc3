/**
 * Lets any number of streams share a few instances of a kernel. Each instance reserves about 10 GiB
 * of address space, so one for each open stream would break the rest of the program.
 *
 *     const lease = new Lease(kernel, {
 *       save: ({ bytes, base }) => (window = bytes.slice(base, base + length)),
 *       restore: ({ bytes, base }) => bytes.set(window, base),
 *     });
 *     const instance = lease.acquire(); // Before each stretch of work.
 *     lease.release(); // When the stream ends, fails or is cancelled.
 *
 * A lease keeps its instance until all are taken and another lease needs one. Then the least
 * recently used lease saves its state, and restores it at its next `acquire`. So a lone stream never
 * copies. The rules for a holder:
 *
 * - The instance, and any view of its memory, is valid only until the holder yields, awaits or calls
 *   the user's code. Any of those may run other streams, so `save` must work at each such point.
 * - An instance arrives with another stream's data in it. Never read what `restore` did not write.
 */
import { MAX_SHARED_INSTANCES, type Kernel, type KernelInstance } from './kernel.js';

/** Moves a stream's state between instances. Neither method may acquire a lease. */
export interface LeaseHolder<Exports> {
  /** Copies out what the stream needs to go on. */
  save(instance: KernelInstance<Exports>): void;
  /** Reserves memory in an instance that is new to the lease, also the first, and puts the state in. */
  restore(instance: KernelInstance<Exports>): void;
}

/** The leases of one kernel that have an instance. */
type Tenants<Exports> = Set<Lease<Exports>>;

/** Only the leases hold their set strongly, so abandoned streams are collected with their instances. */
const tenantsOfKernel = /* @__PURE__ */ new WeakMap<object, { deref(): unknown }>();
let clock = 0;

/** One stream's claim on an instance of a kernel. It takes none before the first `acquire`. */
export class Lease<Exports> {
  private instance: KernelInstance<Exports> | undefined;
  private tenants: Tenants<Exports> | undefined;
  private lastUse = 0;
  private hasEnded = false;

  constructor(
    private readonly kernel: Kernel<Exports>,
    private readonly holder: LeaseHolder<Exports>,
  ) {}

  /** An instance with the holder's state in it. */
  acquire(): KernelInstance<Exports> {
    this.lastUse = ++clock;
    return this.instance ?? this.moveIn();
  }

  /** Ends the lease for good, without saving. Calling it again does nothing. */
  release(): void {
    this.hasEnded = true;
    if (this.instance) this.kernel.giveBack(this.moveOut());
  }

  private moveIn(): KernelInstance<Exports> {
    // The state is gone, so going on would work on another stream's data.
    if (this.hasEnded) throw new Error('the stream has ended');
    const tenants = tenantsOf(this.kernel);
    const instance =
      tenants.size < MAX_SHARED_INSTANCES ? this.kernel.borrow() : Lease.evictOldest(tenants);
    this.holder.restore(instance);
    this.tenants = tenants.add(this);
    return (this.instance = instance);
  }

  private moveOut(): KernelInstance<Exports> {
    const instance = this.instance as KernelInstance<Exports>;
    this.tenants?.delete(this);
    this.instance = this.tenants = undefined;
    return instance;
  }

  private static evictOldest<Exports>(tenants: Tenants<Exports>): KernelInstance<Exports> {
    const oldest = [...tenants].reduce((a, b) => (b.lastUse < a.lastUse ? b : a));
    oldest.holder.save(oldest.instance as KernelInstance<Exports>);
    return oldest.moveOut();
  }
}

function tenantsOf<Exports>(kernel: Kernel<Exports>): Tenants<Exports> {
  const known = tenantsOfKernel.get(kernel)?.deref();
  if (known) return known as Tenants<Exports>;
  const tenants: Tenants<Exports> = new Set();
  const hasWeakRef = typeof WeakRef === 'function';
  tenantsOfKernel.set(kernel, hasWeakRef ? new WeakRef(tenants) : { deref: () => tenants });
  return tenants;
}
