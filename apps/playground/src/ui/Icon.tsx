/** Line icons on a 16 by 16 grid. */
import type { JSX } from 'preact';

const PATHS = {
  back: 'M10 3 5 8l5 5',
  check: 'm3 8.5 3.5 3.5L13 4.5',
  clear: 'm4 4 8 8m0-8-8 8',
  copy: 'M6 6h7.5v7.5H6zM3.5 10h-1V2.5H10v1',
  dot: 'M8 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8',
  download: 'M8 2v8M4.5 7 8 10.5 11.5 7M3 13.5h10',
  first: 'M12 3 7 8l5 5M4 3v10',
  forward: 'm6 3 5 5-5 5',
  last: 'm4 3 5 5-5 5M12 3v10',
  link: 'm6 10 4-4M7 4l1-1a3.5 3.5 0 0 1 5 5l-1 1M9 12l-1 1a3.5 3.5 0 0 1-5-5l1-1',
  open: 'M2 3.5h4L7.5 5H14v8H2z',
  pause: 'M5.5 3v10m5-10v10',
  play: 'M4.5 3v10L13 8z',
  reset: 'M3 2.5V6h3.5M3.3 6A5 5 0 1 1 3 9',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
