/** Chooses an algorithm: a list of links, or a menu where the page is narrow. */
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { hashOf } from '../../shell/route.js';
import { FAMILIES } from '../list.js';

/** Scrolls the list alone: `scrollIntoView` would move the page too. */
function revealCurrent(list: HTMLElement): void {
  const link = list.querySelector<HTMLElement>('[aria-current=page]');
  if (!link) return;
  const top = link.offsetTop - list.scrollTop;
  if (top < 0 || top + link.offsetHeight > list.clientHeight) {
    list.scrollTop = link.offsetTop - list.clientHeight / 2;
  }
}

export function Picker({ current }: { current: string }): JSX.Element {
  const nav = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const list = nav.current as HTMLElement;
    // It also reports at once, and when a hidden view is shown again.
    const observer = new ResizeObserver(() => revealCurrent(list));
    observer.observe(list);
    return () => observer.disconnect();
  }, [current]);

  const families = Object.entries(FAMILIES);
  return (
    <nav ref={nav} class="picker" aria-label="Algorithms">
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
