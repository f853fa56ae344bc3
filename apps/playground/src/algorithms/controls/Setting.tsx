import type { JSX } from 'preact';
import type { Field } from '../algorithm.js';
import { MAX_TYPED } from '../work.js';

interface Props {
  field: Field;
  value: string;
  onChange(value: string): void;
}

export function Setting({ field, value, onChange }: Props): JSX.Element {
  const id = `setting-${field.key}`;
  return (
    <div class={field.wide ? 'setting wide' : 'setting'}>
      <label for={id}>{field.label}</label>
      {field.choices ? (
        <select
          id={id}
          value={value}
          onChange={({ currentTarget }) => onChange(currentTarget.value)}
        >
          {field.choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      ) : (
        <input
          id={id}
          type="text"
          value={value}
          placeholder={field.placeholder}
          maxLength={MAX_TYPED}
          spellcheck={false}
          autocapitalize="off"
          autocomplete="off"
          onInput={({ currentTarget }) => onChange(currentTarget.value)}
        />
      )}
    </div>
  );
}
