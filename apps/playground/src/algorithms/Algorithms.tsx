/** The third view: one algorithm at a time, step by step, on the user's text. */
import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { toFailure, type Failure } from '../jobs/failure.js';
import type { ViewProps } from '../shell/route.js';
import { Card, Intro } from '../ui/layout.js';
import { Problem } from '../ui/Problem.js';
import type { Algorithm, Field, Settings, Trace } from './algorithm.js';
import './algorithms.css';
import { ALGORITHMS } from './list.js';
import { Picker } from './Picker.js';
import { Setting } from './Setting.js';
import { initialSettings, MAX_LENGTH, readText } from './settings.js';
import { Stepper } from './Stepper.js';

const TEXT_FIELD: Field = { key: 'text', label: `Text, up to ${MAX_LENGTH} bytes`, wide: true };

function tryTrace(algorithm: Algorithm, text: string, settings: Settings): Trace | Failure {
  try {
    readText(text, 'the text');
    return algorithm.trace(text, settings);
  } catch (error) {
    return toFailure(error);
  }
}

export default function Algorithms({ route }: ViewProps): JSX.Element {
  const chosen = useRef(ALGORITHMS[0]);
  chosen.current = ALGORITHMS.find(({ id }) => id === route?.argument) ?? chosen.current;
  const algorithm = chosen.current;

  // What the user types goes to every algorithm. Until then, each shows its own example.
  const [typed, setTyped] = useState<string>();
  const [changed, setChanged] = useState<Record<string, Settings>>({});
  const text = typed || algorithm.example;
  const settings = { ...initialSettings(algorithm.fields), ...changed[algorithm.id] };
  const outcome = useMemo(() => tryTrace(algorithm, text, settings), [algorithm, text, changed]);

  return (
    <>
      <Intro title="Algorithms, a step at a time">
        Go forward and back on your own text, with the settings that your course uses.
      </Intro>
      <div class="classroom">
        <Picker current={algorithm.id} />
        <div class="stack">
          <Card title={algorithm.name}>
            <p class="hint">{algorithm.summary}</p>
            <div class="settings">
              <Setting
                field={{ ...TEXT_FIELD, placeholder: algorithm.example }}
                value={typed ?? text}
                onChange={setTyped}
              />
              {algorithm.fields.map((field) => (
                <Setting
                  key={field.key}
                  field={field}
                  value={settings[field.key]}
                  onChange={(value) =>
                    setChanged({ ...changed, [algorithm.id]: { ...settings, [field.key]: value } })
                  }
                />
              ))}
            </div>
            {'message' in outcome && <Problem message={outcome.message} />}
          </Card>
          {'frames' in outcome && <Stepper trace={outcome} />}
        </div>
      </div>
    </>
  );
}
