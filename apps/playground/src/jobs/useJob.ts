/** Keeps a worker's result in step with an input. */
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Failure } from './failure.js';
import { Runner } from './runner.js';

interface Progress<Result> {
  status: 'working' | 'done' | 'failed' | 'cancelled';
  /** The latest result for the current input. */
  result?: Result;
  failure?: Failure;
  /** The share that is done, of work that can tell. */
  fraction?: number;
}

export interface Job<Result> extends Progress<Result> {
  /** `result`, or until one arrives that of an earlier input, so that the page does not jump. */
  shown?: Result;
  cancel(): void;
  restart(): void;
}

/** Runs a job whenever `input` is a new object, and none while it is undefined. */
export function useJob<Input, Result>(spawn: () => Worker, input: Input | undefined): Job<Result> {
  const runner = useMemo(() => new Runner<Input, Result>(spawn), [spawn]);
  const [attempt, setAttempt] = useState(0);
  const run = useMemo(() => ({ input, attempt }), [input, attempt]);
  const [last, setLast] = useState<Progress<Result> & { run?: object; earlier?: Result }>({
    status: 'working',
  });

  const update = (change: Progress<Result>): void =>
    setLast((before) => ({
      ...(before.run === run && before),
      ...change,
      run,
      earlier: 'fraction' in change ? (before.result ?? before.earlier) : undefined,
    }));

  useLayoutEffect(() => {
    if (input !== undefined) runner.start(input, update);
    return () => runner.cancel();
  }, [run]);
  useLayoutEffect(() => () => runner.discardWorker(), [runner]);

  const pending: Progress<Result> = { status: input === undefined ? 'done' : 'working' };
  return {
    ...(last.run === run ? last : pending),
    shown: input === undefined ? undefined : (last.result ?? last.earlier),
    cancel() {
      runner.cancel();
      update({ status: 'cancelled' });
    },
    restart: () => setAttempt(attempt + 1),
  };
}
