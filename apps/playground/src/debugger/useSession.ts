/** The page's handle on a session. Each session has its own worker, which a reset ends. */
import { TAPE_LENGTH } from '@dopql/vm';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { WORKER_FAILURE } from '../jobs/failure.js';
import type { Snapshot } from './session.js';
import type { Order } from './worker.js';

const READY: Snapshot = {
  status: 'ready',
  canGoBack: false,
  offset: 0,
  steps: 0,
  pointer: 0,
  tape: new Uint8Array(TAPE_LENGTH),
  output: new Uint8Array(0),
};

interface Handle {
  snapshot: Snapshot;
  /** Begins a new session. */
  start(source: string, breakpoints: number[]): void;
  /** Does nothing without a session. */
  send(order: Order): void;
  reset(): void;
  exists(): boolean;
}

export function useSession(): Handle {
  const worker = useRef<Worker>();
  const [snapshot, setSnapshot] = useState(READY);
  const send = (order: Order): void => worker.current?.postMessage(order);
  useLayoutEffect(() => () => worker.current?.terminate(), []);

  function reset(): void {
    if (worker.current) worker.current.onmessage = worker.current.onerror = null;
    worker.current?.terminate();
    worker.current = undefined;
    setSnapshot(READY);
  }

  function start(source: string, offsets: number[]): void {
    reset();
    worker.current = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.current.onmessage = ({ data }: MessageEvent<Snapshot>) => setSnapshot(data);
    worker.current.onerror = () =>
      setSnapshot({ ...READY, status: 'failed', failure: WORKER_FAILURE });
    send({ type: 'load', source });
    send({ type: 'breakpoints', offsets });
  }

  return { snapshot, start, send, reset, exists: () => worker.current !== undefined };
}
