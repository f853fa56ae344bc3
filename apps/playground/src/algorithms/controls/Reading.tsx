/** Says how a field was read, and offers another reading where there is one. */
import type { JSX } from 'preact';
import type { Exercise, Field, Reader } from '../algorithm.js';
import { AS_LIST } from '../notation/input.js';
import './reading.css';

interface Props {
  reads: Reader | undefined;
  exercise: Required<Exercise>;
  /** The setting that overrides the reading, if there is one. */
  choice: Field | undefined;
  onChoose(field: Field, value: string): void;
}

function tryReading(reads: Reader | undefined, { text, settings }: Required<Exercise>): string {
  try {
    return reads?.(text, settings) ?? '';
  } catch {
    // The algorithm fails in the same way, and the view shows that error.
    return '';
  }
}

export function Reading({ reads, exercise, choice, onChoose }: Props): JSX.Element | null {
  const { text, settings } = exercise;
  const says = tryReading(reads, exercise);
  const offered =
    choice && (choice.override?.isAmbiguous(text, settings) || settings[choice.key] === AS_LIST);
  if (!says && !offered) return null;
  return (
    <div class="reading">
      <p>{says && `Read as ${says}.`}</p>
      {offered && (
        <select
          aria-label={choice.label}
          value={settings[choice.key]}
          onChange={({ currentTarget }) => onChoose(choice, currentTarget.value)}
        >
          {choice.choices?.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      )}
    </div>
  );
}
