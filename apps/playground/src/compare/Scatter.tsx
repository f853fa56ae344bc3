/** Size against encoding speed, with the file's entropy as a line. */
import type { JSX } from 'preact';
import { range } from '../ui/format.js';
import { useWidth } from '../ui/useWidth.js';
import type { Measurements, Success } from './measure.js';
import { MAX_SHARE, megabytesPerSecond } from './units.js';

const HEIGHT = 320;
const MARGIN = { top: 12, right: 18, bottom: 42, left: 42 };
const LABEL = { character: 6.4, height: 12, gap: 8 };

interface Point {
  name: string;
  x: number;
  y: number;
}

/** Puts each label right or left of its point, earlier points first, and drops those with no room. */
function placeLabels(points: Point[], width: number): Point[] {
  const taken = points.map(({ x, y }) => ({ left: x - 4, right: x + 4, y }));
  return points.flatMap(({ name, x, y }) => {
    const length = name.length * LABEL.character;
    const left = [x + LABEL.gap, x - LABEL.gap - length].find(
      (start) =>
        start > MARGIN.left &&
        start + length < width &&
        taken.every(
          (box) =>
            Math.abs(box.y - y) >= LABEL.height || box.right < start || box.left > start + length,
        ),
    );
    if (left === undefined) return [];
    taken.push({ left, right: left + length, y });
    return { name, x: left + length / 2, y };
  });
}

export function Scatter({
  size,
  entropies,
  ranked,
}: Measurements & { ranked: Success[] }): JSX.Element {
  const [box, width] = useWidth();
  const shown = ranked.filter((trial) => trial.size <= size * MAX_SHARE);
  const powers = shown.map((trial) =>
    Math.log10(megabytesPerSecond(size, trial.encodeMilliseconds)),
  );
  const lowest = Math.floor(Math.min(1, ...powers));
  const highest = Math.ceil(Math.max(lowest + 1, ...powers));
  const [right, bottom] = [width - MARGIN.right, HEIGHT - MARGIN.bottom];
  const xOf = (power: number): number =>
    MARGIN.left + ((power - lowest) / (highest - lowest)) * (right - MARGIN.left);
  const yOf = (share: number): number => bottom - (share / MAX_SHARE) * (bottom - MARGIN.top);
  const points = shown.map(({ format, size: packed }, index) => ({
    name: format,
    x: xOf(powers[index]),
    y: yOf(packed / size),
  }));
  const entropyY = yOf(entropies[0] / 8);

  return (
    <div ref={box}>
      <svg
        class="scatter"
        height={HEIGHT}
        role="img"
        aria-label="Size against speed, from the table below"
      >
        {[0, 25, 50, 75, 100, 125].map((percent) => (
          <g key={percent} transform={`translate(0 ${yOf(percent / 100)})`}>
            <line x1={MARGIN.left} x2={right} />
            <text x={MARGIN.left / 2 - 2}>{percent}%</text>
          </g>
        ))}
        {range(lowest, highest + 1).map((power) => (
          <g key={power} transform={`translate(${xOf(power)} 0)`}>
            <line y1={MARGIN.top} y2={bottom} />
            <text y={bottom + 14}>{Number(`1e${power}`)}</text>
          </g>
        ))}
        <text x={(MARGIN.left + right) / 2} y={HEIGHT - 8}>
          Encoding speed in MB/s. Lower right is better.
        </text>
        <line class="entropy" x1={MARGIN.left} x2={right} y1={entropyY} y2={entropyY} />
        {points.map(({ name, x, y }) => (
          <circle key={name} cx={x} cy={y} r={4.5}>
            <title>{name}</title>
          </circle>
        ))}
        {placeLabels(points, width).map(({ name, x, y }) => (
          <text key={name} class="name" x={x} y={y}>
            {name}
          </text>
        ))}
      </svg>
    </div>
  );
}
