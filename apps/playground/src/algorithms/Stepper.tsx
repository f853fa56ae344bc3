/** Steps forward and back through a trace. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../ui/Button.js';
import { Figure } from '../ui/layout.js';
import type { Trace } from './algorithm.js';

export function Stepper({ trace }: { trace: Trace }): JSX.Element {
  const [place, setPlace] = useState({ trace, index: 0 });
  const index = place.trace === trace ? place.index : 0;
  const last = trace.frames.length - 1;
  const go = (to: number): void => setPlace({ trace, index: Math.max(Math.min(to, last), 0) });
  const { says, draw } = trace.frames[index];

  function onKeyDown(event: KeyboardEvent): void {
    const to = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: last }[event.key];
    if (to === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    go(to);
  }

  return (
    <section class="card stepper" aria-label="Steps">
      <div class="step-controls" onKeyDown={onKeyDown}>
        <Button icon="first" label="First step" disabled={index === 0} onClick={() => go(0)} />
        <Button icon="back" disabled={index === 0} onClick={() => go(index - 1)}>
          Back
        </Button>
        <Button primary icon="forward" disabled={index === last} onClick={() => go(index + 1)}>
          Next
        </Button>
        <Button icon="last" label="Last step" disabled={index === last} onClick={() => go(last)} />
        <label>
          <input
            type="range"
            min={1}
            max={last + 1}
            value={index + 1}
            onInput={({ currentTarget }) => go(currentTarget.valueAsNumber - 1)}
          />
          Step {index + 1} of {last + 1}
        </label>
      </div>
      <p class="says" role="status">
        {says}
      </p>
      {draw()}
      <Figure title="The final answer">
        <dl class="results">
          {Object.entries(trace.results).map(([name, value]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      </Figure>
    </section>
  );
}
