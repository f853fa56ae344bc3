/** The final answer, which can wait for the last step, and the algorithms that can take it up. */
import type { JSX } from 'preact';
import { hashOf } from '../../shell/route.js';
import { Figure } from '../../ui/layout.js';
import type { Trace } from '../algorithm.js';
import { ALGORITHMS } from '../list.js';
import { linkedWork } from '../work.js';

interface Props {
  trace: Trace;
  hidden: boolean;
  ended: boolean;
  onHide(hidden: boolean): void;
}

export function Answer({
  trace: { results, next = {} },
  hidden,
  ended,
  onHide,
}: Props): JSX.Element {
  const told = ended || !hidden;
  const takers = ALGORITHMS.filter(({ id }) => told && id in next);
  return (
    <Figure title="The final answer">
      <div class="answer">
        {told ? (
          <dl class="results">
            {Object.entries(results).map(([name, value]) => (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ))}
          </dl>
        ) : (
          <p class="results hint">Hidden until the last step.</p>
        )}
        <div class="row">
          <label class="check">
            <input
              type="checkbox"
              checked={hidden}
              onChange={({ currentTarget }) => onHide(currentTarget.checked)}
            />
            Hide the answer until the end
          </label>
          {takers.map((taker) => (
            <a
              key={taker.id}
              href={hashOf('algorithms', taker.id, linkedWork(taker, next[taker.id], 0, hidden))}
            >
              Go on to {taker.name}
            </a>
          ))}
        </div>
      </div>
    </Figure>
  );
}
