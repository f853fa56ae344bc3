/**
 * The workers that all calls and streams of a package share. Each package bundles this module, so
 * its state is the package's.
 *
 * The pool grows to one worker for each core, or further for a client that asks for more. Clients
 * take turns, a call each. A call that fails or is abandoned never stops a worker.
 *
 * The busy workers keep the process alive exactly while there is a client. It does not matter whose
 * calls they hold, since a client may be waiting behind abandoned ones.
 */
import { KernelWorker, type Reply, type Request } from './kernel-worker.js';
import { countCores } from './platforms.js';

/** A worker has its next call at hand, so that it need not wait for the calling thread. */
export const CALLS_PER_WORKER = 2;
/** A calling thread that helps hands out nothing during a call of its own, which may outlast two others. */
export const CALLS_PER_HELPED_WORKER = 3;

export interface PoolCall {
  readonly request: Request;
  readonly client: Client;
}

/** The pool's view of one run. */
export interface Client {
  readonly module: WebAssembly.Module;
  /** The most workers that may hold its calls at once. */
  readonly maxWorkers: number;
  /** False once a worker was refused while the client waited. */
  mayAddWorkers: boolean;
  /** Whether it has a call for a worker that already holds `load` calls. */
  hasCallFor(load: number): boolean;
  takeCall(): PoolCall;
  onReply(call: PoolCall, reply: Reply): void;
  /** The worker of `call` has died. The call's input is lost if it `wasTransferred`. */
  onLoss(call: PoolCall, wasTransferred: boolean, cause: unknown): void;
  /** Something in the pool has changed. */
  wake?(): void;
}

type Worker = KernelWorker<PoolCall>;

class Pool {
  readonly workers = new Set<Worker>();
  /** Those with unfinished calls, in the order of their turns. */
  readonly clients = new Set<Client>();

  /** Hands waiting calls to idle workers, then to new ones, and then to busy ones. */
  dispatch(): void {
    for (let load = 0; load < CALLS_PER_HELPED_WORKER; load++) {
      for (const worker of this.workers) if (worker.calls.length === load) this.feed(worker);
      if (load === 0) this.grow();
    }
    this.holdProcess();
    for (const client of this.clients) client.wake?.();
  }

  /** Forgets `client`. Workers finish the calls that they hold, which is quicker than starting anew. */
  leave(client: Client): void {
    if (this.clients.delete(client)) this.holdProcess();
  }

  private onReply(call: PoolCall, reply: Reply): void {
    call.client.onReply(call, reply);
    this.dispatch();
  }

  private onStop(worker: Worker, failure?: { cause: unknown }): void {
    this.workers.delete(worker);
    if (!failure) return;
    if (!worker.isReady) for (const client of this.clients) client.mayAddWorkers = false;
    for (const call of worker.calls.reverse())
      call.client.onLoss(call, worker.isReady, failure.cause);
    this.dispatch();
  }

  private holdProcess(): void {
    for (const worker of this.workers)
      worker.hold(this.clients.size > 0 && worker.calls.length > 0);
  }

  private grow(): void {
    for (const client of [...this.clients]) {
      const limit = Math.max(countCores(), client.maxWorkers);
      while (this.workers.size < limit && client.mayAddWorkers && this.fits(client)) {
        const worker = this.startWorker();
        if (worker) this.send(client, worker);
        // Where only some workers fit, those must be started again after a rest.
        else if (this.workers.size === 0) client.mayAddWorkers = false;
        else return;
      }
    }
  }

  private startWorker(): Worker | undefined {
    try {
      const worker = new KernelWorker<PoolCall>((call, reply) => this.onReply(call, reply));
      worker.onStop = (failure): void => this.onStop(worker, failure);
      this.workers.add(worker);
      return worker;
    } catch {
      return undefined;
    }
  }

  private feed(worker: Worker): void {
    for (const client of this.clients) {
      if (this.fits(client, worker)) return this.send(client, worker);
    }
  }

  /** Whether `client` has a call for `worker`, or for a new worker. */
  private fits(client: Client, worker?: Worker): boolean {
    if (!client.hasCallFor(worker?.calls.length ?? 0)) return false;
    const used = [...this.workers].filter(({ calls }) =>
      calls.some((call) => call.client === client),
    );
    return used.length < client.maxWorkers || used.includes(worker as Worker);
  }

  private send(client: Client, worker: Worker): void {
    const call = client.takeCall();
    // To the back of the queue.
    this.clients.delete(client);
    this.clients.add(client);
    try {
      worker.send(call, client.module);
    } catch {
      client.onReply(call, { buffer: call.request.buffer });
    }
  }
}

export const pool = /* @__PURE__ */ new Pool();
