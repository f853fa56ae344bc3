/** An algorithm's input, settings and examples. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../../ui/Button.js';
import { Card } from '../../ui/layout.js';
import { Problem } from '../../ui/Problem.js';
import type { Algorithm, Exercise, Field, Reader } from '../algorithm.js';
import { MAX_LENGTH } from '../notation/symbols.js';
import { settingsForText } from '../work.js';
import { Reading } from './Reading.js';
import { Setting } from './Setting.js';

interface Props {
  algorithm: Algorithm;
  exercise: Required<Exercise>;
  problem: string | undefined;
  /** Without a `text`, that stays as it is. */
  onChange(exercise: Partial<Exercise>): void;
}

export function Setup({ algorithm, exercise, problem, onChange }: Props): JSX.Element {
  const { name, summary, input = `Text, up to ${MAX_LENGTH} bytes`, examples } = algorithm;
  const fields = algorithm.fields.filter(({ override }) => !override);
  const { text, settings } = exercise;
  // Folded on a phone, where it would push the steps off the first screen.
  const [open, setOpen] = useState(() => matchMedia('(width >= 34rem)').matches);
  const set = ({ key, clears }: Field, value: string): void =>
    onChange({ settings: { ...settings, [key]: value, ...(clears && { [clears]: '' }) } });
  const reading = (key: string, reads: Reader | undefined): JSX.Element => (
    <Reading
      reads={reads}
      exercise={{ text: text || examples[0].text, settings }}
      choice={algorithm.fields.find(({ override }) => override?.of === key)}
      onChoose={set}
    />
  );
  return (
    <div class="setup">
      <Card title={name}>
        <Setting
          field={{ key: 'text', label: input, placeholder: examples[0].text }}
          value={text}
          onChange={(text) =>
            onChange({ text, settings: settingsForText(algorithm, text, settings) })
          }
        >
          {reading('text', algorithm.reads)}
        </Setting>
        <details open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
          <summary>
            {fields.length > 0 ? 'Settings, notes and examples' : 'Notes and examples'}
          </summary>
          <div class="stack">
            {fields.length > 0 && (
              <div class="settings">
                {fields.map((field) => (
                  <Setting
                    key={field.key}
                    field={field}
                    value={settings[field.key]}
                    overruled={Boolean(field.clears && settings[field.clears])}
                    onChange={(value) => set(field, value)}
                  >
                    {settings[field.key] && reading(field.key, field.reads)}
                  </Setting>
                ))}
              </div>
            )}
            <p class="hint">{summary}</p>
            <div class="row examples" role="group" aria-label="Examples">
              <span class="hint">Try</span>
              {examples.map((example) => (
                <Button key={example.name} onClick={() => onChange(example)}>
                  {example.name}
                </Button>
              ))}
            </div>
          </div>
        </details>
        {problem && <Problem message={problem} />}
      </Card>
    </div>
  );
}
