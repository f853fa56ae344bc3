/** The worker's side of a job. */
import { toFailure, type Failure } from './failure.js';

export type Reply<Result> =
  | { status: 'working'; result: Result }
  | { status: 'working'; fraction: number }
  | { status: 'done' }
  | { status: 'failed'; failure: Failure };

/** Takes the share of a job that is done. */
export type Report = (progress: { fraction: number }) => void;

/**
 * Answers each input with what `work` yields; each result replaces the one before. The arrays that
 * `movable` names are handed over without a copy, and cannot be used afterwards.
 */
export function serve<Input, Result>(
  work: (input: Input, report: Report) => Iterable<Result> | AsyncIterable<Result>,
  movable: (result: Result) => ArrayBufferView[] = () => [],
): void {
  const reply = (message: Reply<Result>, arrays: ArrayBufferView[] = []): void =>
    postMessage(message, { transfer: [...new Set(arrays.map(({ buffer }) => buffer))] });

  addEventListener('message', async ({ data }: MessageEvent<Input>) => {
    let percent = 0;
    const report: Report = ({ fraction }) => {
      if (Math.floor(100 * fraction) === percent) return;
      percent = Math.floor(100 * fraction);
      reply({ status: 'working', fraction });
    };
    try {
      for await (const result of work(data, report))
        reply({ status: 'working', result }, movable(result));
      reply({ status: 'done' });
    } catch (error) {
      reply({ status: 'failed', failure: toFailure(error) });
    }
  });
}
