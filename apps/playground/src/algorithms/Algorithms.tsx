/** The third view: one algorithm at a time, step by step, on the user's text. */
import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { shareLink, useKept } from '../shell/kept.js';
import type { ViewProps } from '../shell/route.js';
import { CopyButton } from '../ui/CopyButton.js';
import { Intro } from '../ui/layout.js';
import './algorithms.css';
import { Answer } from './controls/Answer.js';
import { Picker } from './controls/Picker.js';
import { Pseudocode } from './controls/Pseudocode.js';
import { Setup } from './controls/Setup.js';
import { Stepper } from './controls/Stepper.js';
import { ALGORITHMS, findAlgorithm } from './list.js';
import { tryTrace } from './trace.js';
import { exerciseOf, linkedWork, readWork, withExercise } from './work.js';

export default function Algorithms({ route }: ViewProps): JSX.Element {
  const [work, keep] = useKept((found) => readWork(found, ALGORITHMS));
  const algorithm = findAlgorithm(route?.argument) ?? findAlgorithm(work.last) ?? ALGORITHMS[0];
  const { id } = algorithm;
  useEffect(() => {
    if (work.last !== id) keep((before) => ({ ...before, last: id }));
    // The page may be scrolled down a long drawing.
    if (route) scrollTo(0, 0);
  }, [id]);

  const typed = exerciseOf(work, algorithm);
  const { settings } = typed;
  const text = typed.text || algorithm.examples[0].text;
  const outcome = useMemo(
    () => tryTrace(algorithm, text, settings),
    [id, text, JSON.stringify(settings)],
  );
  const last = 'frames' in outcome ? outcome.frames.length - 1 : 0;
  const step = Math.min(work.pages[id].step ?? 0, last);
  const link = (): string =>
    shareLink('algorithms', id, linkedWork(algorithm, { text, settings }, step, work.hidden));

  return (
    <>
      <Intro
        title="Algorithms, a step at a time"
        actions={
          <CopyButton text={link} icon="link" label="Share a link to this step">
            Share
          </CopyButton>
        }
      >
        Go forward and back on your own text, with the settings that your course uses.
      </Intro>
      <div class="classroom">
        <Picker current={id} />
        <div class="side">
          <Setup
            algorithm={algorithm}
            exercise={typed}
            problem={'message' in outcome ? outcome.message : undefined}
            onChange={(exercise) => keep((before) => withExercise(before, algorithm, exercise))}
          />
          <Pseudocode
            lines={algorithm.pseudocode}
            frame={'frames' in outcome ? outcome.frames[step] : undefined}
          />
        </div>
        {'frames' in outcome && (
          <Stepper
            name={algorithm.name}
            speed={work.speed ?? 1}
            onSpeed={(speed) => keep((before) => ({ ...before, speed }))}
            frames={outcome.frames}
            index={step}
            shown={route !== undefined}
            onStep={(to) => keep((before) => withExercise(before, algorithm, { settings }, to))}
          >
            <Answer
              trace={outcome}
              hidden={work.hidden}
              ended={step === last}
              onHide={(hidden) => keep((before) => ({ ...before, hidden }))}
            />
          </Stepper>
        )}
      </div>
    </>
  );
}
