/** Chooses an algorithm: a list of links, or a menu where the page is narrow. */
import type { JSX } from 'preact';
import { hashOf } from '../../shell/route.js';
import { FAMILIES } from '../list.js';

export function Picker({ current }: { current: string }): JSX.Element {
  const families = Object.entries(FAMILIES);
  return (
    <nav class="picker" aria-label="Algorithms">
      <select
        aria-label="Algorithm"
        value={current}
        onChange={({ currentTarget }) =>
          (location.hash = hashOf('algorithms', currentTarget.value))
        }
      >
        {families.map(([family, algorithms]) => (
          <optgroup key={family} label={family}>
            {algorithms.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
      {families.map(([family, algorithms]) => (
        <div key={family}>
          <p>{family}</p>
          {algorithms.map(({ id, name }) => (
            <a key={id} href={hashOf('algorithms', id)} aria-current={id === current && 'page'}>
              {name}
            </a>
          ))}
        </div>
      ))}
    </nav>
  );
}
