/** Listens to an `AbortSignal` of any realm, by the members that every runtime's has. */
import { checkOptions, wrongType } from './checks.js';

/** Lets the caller abort a stream or an asynchronous call. */
export interface SignalOptions {
  /** Stops the work, which then fails with the signal's reason. */
  signal?: AbortSignal;
}

/** The `signal` option, checked. */
export function readSignal(options: SignalOptions): AbortSignal | undefined {
  checkOptions(options);
  const { signal } = options;
  if (signal === undefined) return undefined;
  if (typeof signal?.aborted === 'boolean' && typeof signal.addEventListener === 'function') {
    return signal;
  }
  throw wrongType('signal', 'an AbortSignal', signal);
}

/** Throws the reason of a signal that has aborted. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw reasonOf(signal);
}

/** Checks the options of a synchronous call, which must not go on once its `signal` has aborted. */
export function checkCall(options: object): void {
  checkOptions(options);
  throwIfAborted((options as SignalOptions).signal);
}

/** Calls `listener` when `signal` aborts, or at once if it has. Returns what stops listening. */
export function onAbort(
  signal: AbortSignal | undefined,
  listener: (reason: unknown) => void,
): () => void {
  const tell = (): void => signal && listener(reasonOf(signal));
  if (signal?.aborted) tell();
  else signal?.addEventListener('abort', tell);
  return () => signal?.removeEventListener('abort', tell);
}

/** Older signals carry no reason. */
function reasonOf({ reason }: AbortSignal): unknown {
  if (reason !== undefined) return reason;
  return Object.assign(new Error('the operation was aborted'), { name: 'AbortError' });
}
