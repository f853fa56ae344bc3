/** Commands in colour, with each long run written as its letter and a raised count. */
import type { JSX } from 'preact';
import { kindOf } from '../ui/commands.js';

const LONG_RUN = 5;

export function runsOf(commands: string): string[] {
  return commands.match(/(.)\1*/g) ?? [];
}

export function Commands({ runs }: { runs: string[] }): JSX.Element {
  return (
    <>
      {runs.map((run, index) => (
        <span key={index} class={`commands ${kindOf(run[0])}`}>
          {run.length < LONG_RUN ? run : run[0]}
          {run.length >= LONG_RUN && <sup>{run.length}</sup>}
        </span>
      ))}
    </>
  );
}
