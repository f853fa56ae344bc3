import type { ComponentChildren, JSX } from 'preact';
import type { Field } from '../algorithm.js';
import { MAX_TYPED } from '../work.js';

interface Props {
  field: Field;
  value: string;
  /** Whether another field takes its place, so that none of its choices is in force. */
  overruled?: boolean;
  onChange(value: string): void;
  children?: ComponentChildren;
}

export function Setting({ field, value, overruled, onChange, children }: Props): JSX.Element {
  const id = `setting-${field.key}`;
  return (
    <div class={field.wide ? 'setting wide' : 'setting'}>
      <label for={id}>{field.label}</label>
      {field.choices ? (
        <select
          id={id}
          value={overruled ? '' : value}
          onChange={({ currentTarget }) => onChange(currentTarget.value)}
        >
          {overruled && <option value="">Your own</option>}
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
      {children}
    </div>
  );
}
