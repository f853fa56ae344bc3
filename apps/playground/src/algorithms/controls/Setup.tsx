/** An algorithm's input, settings and examples. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../../ui/Button.js';
import { Card } from '../../ui/layout.js';
import { Problem } from '../../ui/Problem.js';
import type { Algorithm, Exercise, Field } from '../algorithm.js';
import { MAX_LENGTH } from '../notation/symbols.js';
import { Setting } from './Setting.js';

interface Props {
  algorithm: Algorithm;
  exercise: Required<Exercise>;
  problem: string | undefined;
  /** Without a `text`, that stays as it is. */
  onChange(exercise: Partial<Exercise>): void;
}

export function Setup({ algorithm, exercise, problem, onChange }: Props): JSX.Element {
  const { name, summary, input = `Text, up to ${MAX_LENGTH} bytes`, examples, fields } = algorithm;
  const { text, settings } = exercise;
  // Folded on a phone, where it would push the steps off the first screen.
  const [open, setOpen] = useState(() => matchMedia('(width >= 34rem)').matches);
  const set = ({ key, clears }: Field, value: string): void =>
    onChange({ settings: { ...settings, [key]: value, ...(clears && { [clears]: '' }) } });
  return (
    <div class="setup">
      <Card title={name}>
        <Setting
          field={{ key: 'text', label: input, placeholder: examples[0].text }}
          value={text}
          onChange={(text) => onChange({ text, settings })}
        />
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
                    onChange={(value) => set(field, value)}
                  />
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
