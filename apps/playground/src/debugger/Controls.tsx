/** The buttons that move the machine, and their keys. */
import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { Button } from '../ui/Button.js';
import type { Move, Snapshot } from './session.js';

interface Props extends Pick<Snapshot, 'status' | 'canGoBack'> {
  /** Whether keys are for this view. */
  active: boolean;
  onMove(move: Move): void;
  onReset(): void;
  onBreakpoint(): void;
}

export function Controls(props: Props): JSX.Element {
  const { status, canGoBack, active, onMove, onReset, onBreakpoint } = props;
  const moving = status === 'running' || status === 'slow';
  const midway = status === 'paused' || status === 'breakpoint';
  const keys = {
    F8: () => onMove(moving ? 'pause' : 'resume'),
    'Shift+F8': () => onMove('toOutput'),
    F9: onBreakpoint,
    F10: () => onMove('step'),
    'Alt+F10': () => onMove('stepOver'),
    'Shift+F9': () => canGoBack && onMove('back'),
  };
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const key = (event.altKey ? 'Alt+' : '') + (event.shiftKey ? 'Shift+' : '') + event.key;
      if (!active || !Object.hasOwn(keys, key)) return;
      event.preventDefault();
      keys[key as keyof typeof keys]();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });

  return (
    <div class="row toolbar">
      <Button primary icon={moving ? 'pause' : 'play'} onClick={keys.F8}>
        {moving ? 'Pause' : midway ? 'Continue' : 'Run'}
      </Button>
      <Button disabled={status === 'slow'} onClick={() => onMove('slowly')}>
        Slow run
      </Button>
      <Button label="Run to the next output" onClick={keys['Shift+F8']}>
        Next output
      </Button>
      <Button icon="reset" disabled={status === 'ready'} onClick={onReset}>
        Reset
      </Button>
      <Button disabled={!canGoBack} onClick={keys['Shift+F9']}>
        Step back
      </Button>
      <Button onClick={keys.F10}>Step</Button>
      <Button label="Step over a run or loop" onClick={keys['Alt+F10']}>
        Step over
      </Button>
      <Button icon="dot" label="Breakpoint at the cursor" onClick={keys.F9}>
        Breakpoint
      </Button>
    </div>
  );
}
