/** Steps forward and back through a trace. */
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Button } from '../../ui/Button.js';
import type { Frame } from '../algorithm.js';
import { SPEEDS } from '../work.js';

/** At normal speed: long enough to read a step's sentence. */
const PLAY_MILLISECONDS = 1500;

interface Props {
  /** The algorithm's name. */
  name: string;
  frames: Frame[];
  index: number;
  /** Whether the view is on the screen. */
  shown: boolean;
  speed: number;
  onSpeed(speed: number): void;
  onStep(index: number): void;
  children: ComponentChildren;
}

export function Stepper(props: Props): JSX.Element {
  const { name, frames, index, shown, speed, onSpeed, onStep, children } = props;
  const last = frames.length - 1;
  const { says, draw } = frames[index];

  const [playing, setPlaying] = useState(false);
  useEffect(() => setPlaying(false), [frames, shown]);
  useEffect(() => {
    if (!playing) return undefined;
    if (index === last) return setPlaying(false);
    const timer = setTimeout(() => onStep(index + 1), PLAY_MILLISECONDS / speed);
    return () => clearTimeout(timer);
  }, [playing, index, speed]);

  function go(to: number): void {
    setPlaying(false);
    onStep(Math.max(Math.min(to, last), 0));
  }

  function togglePlay(): void {
    if (index === last) onStep(0);
    setPlaying(!playing);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const to = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: last }[event.key];
    if (to === undefined || event.altKey || event.metaKey) return;
    // The speed menu has its own use for these keys.
    if (event.target instanceof HTMLSelectElement) return;
    event.preventDefault();
    go(to);
  }

  return (
    <section class="card stepper" aria-label="Steps">
      <div class="step-head">
        <div
          class="step-controls"
          role="group"
          aria-label={`Controls of ${name}`}
          tabIndex={-1}
          data-start
          onKeyDown={onKeyDown}
        >
          <Button icon="first" label="First step" disabled={index === 0} onClick={() => go(0)} />
          <Button icon="back" disabled={index === 0} onClick={() => go(index - 1)}>
            Back
          </Button>
          <Button primary icon="forward" disabled={index === last} onClick={() => go(index + 1)}>
            Next
          </Button>
          <Button
            icon="last"
            label="Last step"
            disabled={index === last}
            onClick={() => go(last)}
          />
          <Button
            icon={playing ? 'pause' : 'play'}
            label={playing ? 'Pause' : 'Play'}
            disabled={last === 0}
            onClick={togglePlay}
          />
          <select
            aria-label="Speed of Play"
            title="Speed of Play"
            value={speed}
            onChange={({ currentTarget }) => onSpeed(Number(currentTarget.value))}
          >
            {SPEEDS.map((times) => (
              <option key={times} value={times}>
                {times}×
              </option>
            ))}
          </select>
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
      </div>
      <div class="drawing">{draw()}</div>
      {children}
    </section>
  );
}
