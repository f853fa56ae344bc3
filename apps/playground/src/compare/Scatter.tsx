/** Size against encoding speed, with the file's entropy as a line. It has no grid to cross a name. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { range } from '../ui/format.js';
import { useWidth } from '../ui/useWidth.js';
import { placeLabels } from './labels.js';
import type { Measurements } from './measure.js';
import { MAX_SHARE } from './units.js';

const MARGIN = { top: 12, right: 18, bottom: 42, left: 42 };
const TICK = 4;

export function Scatter({ size, entropies, results }: Measurements): JSX.Element {
  const [box, width] = useWidth();
  // The names need the same area on a narrow screen.
  const height = width < 500 ? 560 : 440;
  const shown = results.filter((result) => result.size <= size * MAX_SHARE);
  const powers = shown.map(({ encodeSpeed = 1 }) => Math.log10(encodeSpeed));
  const lowest = Math.floor(Math.min(1, ...powers));
  const highest = Math.max(lowest + 1, ...powers) + 0.3;
  const { left, top } = MARGIN;
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const xOf = (power: number): number =>
    left + ((power - lowest) / (highest - lowest)) * (right - left);
  const yOf = (share: number): number => bottom - (share / MAX_SHARE) * (bottom - top);
  const entropyY = yOf(entropies[0] / 8);

  const labels = useMemo(() => {
    const dots = shown.map((result, index) => ({
      name: result.format,
      x: xOf(powers[index]),
      y: yOf(result.size / size),
    }));
    const line = { left, right, top: entropyY - 1, bottom: entropyY + 1 };
    return placeLabels(dots, { left: left + 2, top: 0, right: width, bottom: bottom - 1 }, [line]);
  }, [results, width]);
  const missing = results.filter(({ format }) => !labels.some(({ name }) => name === format));

  return (
    <div ref={box}>
      <svg
        class="scatter"
        height={height}
        role="img"
        aria-label="Size against speed, from the table below"
      >
        <path d={`M${left} ${top}V${bottom}H${right}`} />
        {[0, 25, 50, 75, 100, 125].map((percent) => (
          <g key={percent} transform={`translate(0 ${yOf(percent / 100)})`}>
            <line x1={left - TICK} x2={left} />
            <text x={left / 2 - 3}>{percent}%</text>
          </g>
        ))}
        {range(lowest, Math.floor(highest) + 1).map((power) => (
          <g key={power} transform={`translate(${xOf(power)} 0)`}>
            <line y1={bottom} y2={bottom + TICK} />
            <text y={bottom + 14}>{Number(`1e${power}`)}</text>
          </g>
        ))}
        <text x={(left + right) / 2} y={height - 8}>
          Encoding MB/s. Lower right is better.
        </text>
        <line class="entropy" x1={left} x2={right} y1={entropyY} y2={entropyY} />
        {labels.map(({ name, x, y, end }) => (
          <line key={name} class="leader" x1={x} y1={y} x2={end.x} y2={end.y} />
        ))}
        {labels.map(({ name, x, y, box: place }) => (
          <g key={name}>
            <circle cx={x} cy={y} r={4} />
            <text
              class="name"
              x={(place.left + place.right) / 2}
              y={(place.top + place.bottom) / 2}
            >
              {name}
            </text>
          </g>
        ))}
      </svg>
      {missing.length > 0 && (
        <p class="hint">
          Off the chart, and in the table: {missing.map(({ format }) => format).join(', ')}.
        </p>
      )}
    </div>
  );
}
