/** Work that can pause between its stages, so that the synchronous and asynchronous calls share it. */
import { throwIfAborted } from '@dopql/internal';
import { nextTurn } from '@dopql/internal/workers';

export type InStages<Result> = Generator<void, Result, void>;

export function atOnce<Result>(work: InStages<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Lets the event loop run at each pause. */
export async function inTurns<Result>(
  work: InStages<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  for (;;) {
    throwIfAborted(signal);
    const step = work.next();
    if (step.done) return step.value;
    await nextTurn();
  }
}
