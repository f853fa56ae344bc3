/** Draws each interval as a bar, magnified from the chosen part of the bar above it. */
import type { ExactNumber, IntervalStep, IntervalSteps } from '@dopql/arithmetic/steps';
import type { JSX } from 'preact';
import { useWidth } from '../../ui/useWidth.js';

const BAR = 30;
const PITCH = 78;
const TOP = 18;
const MAX_BARS = 5;
/** Below this width two bars are drawn, so that a phone shows the newest without scrolling. */
const NARROW = 480;
const CHARACTER = 6.8;

interface Props {
  model: IntervalSteps['model'];
  /** The steps so far; the last few are drawn. */
  steps: IntervalStep[];
}

export function Intervals({ model, steps }: Props): JSX.Element {
  const [box, outer] = useWidth();
  const width = outer - 2;
  const shown = steps.slice(outer < NARROW ? -2 : -MAX_BARS);
  const room = Math.floor(width / 2 / CHARACTER) - 2;
  // Deep intervals differ only in their last digits.
  const bound = ({ decimal }: ExactNumber): string =>
    decimal.length > room ? `…${decimal.slice(1 - room)}` : decimal;

  function drawBar({ symbol, parts }: IntervalStep, index: number): JSX.Element {
    // Every bar is divided as [0, 1) is, which stays exact where the bounds no longer fit a double.
    const spans = model.map(({ symbol, low, high }) => ({
      symbol,
      left: low.value * width,
      right: high.value * width,
    }));
    const chosen = spans.find((span) => span.symbol === symbol) ?? spans[0];
    const isLast = index === shown.length - 1;
    return (
      <g key={index} transform={`translate(1 ${TOP + index * PITCH})`}>
        {!isLast && <path d={`M${chosen.left} ${BAR}H${chosen.right}L${width} ${PITCH}H0z`} />}
        {[...spans.filter((span) => span !== chosen), chosen].map((span) => (
          <g key={span.symbol} class={span !== chosen ? undefined : isLast ? 'now' : 'source'}>
            <rect x={span.left} width={span.right - span.left} height={BAR} />
            {span.right - span.left > 10 && (
              <text x={(span.left + span.right) / 2} y={BAR / 2}>
                {span.symbol}
              </text>
            )}
          </g>
        ))}
        <text class="bound" y={-9}>
          {bound(parts[0].low)}
        </text>
        <text class="bound high" x={width} y={-9}>
          {bound(parts[parts.length - 1].high)}
        </text>
      </g>
    );
  }

  return (
    <div ref={box}>
      <svg
        class="intervals"
        height={TOP + (shown.length - 1) * PITCH + BAR + 2}
        role="img"
        aria-label="Each interval, divided among the symbols"
      >
        {shown.map(drawBar)}
      </svg>
    </div>
  );
}
