/** Every format's size as a bar, with its speeds and its file. */
import { FORMAT_SUMMARIES, type FormatName } from '@dopql/catalog/names';
import type { JSX } from 'preact';
import { Button } from '../ui/Button.js';
import { formatNumber, sentence } from '../ui/format.js';
import { Icon } from '../ui/Icon.js';
import type { Measurements } from './measure.js';
import { reorder, sorted, type Column, type Order } from './order.js';
import { formatSpeed, MAX_SHARE } from './units.js';

const along = (share: number): string => `${(100 * Math.min(share, MAX_SHARE)) / MAX_SHARE}%`;

interface Props extends Measurements {
  order: Order;
  onOrder(order: Order): void;
  onDownload(format: FormatName): void;
}

const speed = (value?: number): string => (value === undefined ? '–' : formatSpeed(value));

export function Ranking(props: Props): JSX.Element {
  const { size, entropies, results, failures, order, onOrder, onDownload } = props;
  const direction = order.descending ? 'descending' : 'ascending';
  const heading = (column: Column, title: string): JSX.Element => (
    <th scope="col" class="sortable" aria-sort={order.column === column ? direction : undefined}>
      <button type="button" onClick={() => onOrder(reorder(order, column))}>
        {title}
        <Icon name="forward" />
      </button>
    </th>
  );
  const entropy = along(entropies[0] / 8);
  return (
    <>
      <table class="ranking">
        <thead>
          <tr>
            {heading('format', 'Format')}
            <th scope="col">
              <span class="key entropy">Order-0 entropy</span>{' '}
              <span class="key">Original size</span>
            </th>
            {heading('size', 'Bytes')}
            <th scope="col">Share</th>
            {heading('encodeSpeed', 'Encode MB/s')}
            {heading('decodeSpeed', 'Decode MB/s')}
            <th scope="col">File</th>
          </tr>
        </thead>
        <tbody>
          {sorted(results, order).map((trial) => (
            <tr key={trial.format}>
              <th scope="row">
                {trial.format} <small>{FORMAT_SUMMARIES[trial.format]}</small>
              </th>
              <td class="bar">
                <svg aria-hidden="true">
                  <rect
                    class={trial.size < size ? 'smaller' : 'larger'}
                    y="30%"
                    width={along(trial.size / size)}
                    height="40%"
                    rx="3"
                  />
                  <line class="entropy" x1={entropy} x2={entropy} y2="100%" />
                  <line x1={along(1)} x2={along(1)} y2="100%" />
                </svg>
              </td>
              <td data-unit="Bytes">{formatNumber(trial.size)}</td>
              <td data-unit="Share">{formatNumber((100 * trial.size) / size, 1)}%</td>
              <td data-unit="Enc. MB/s">{speed(trial.encodeSpeed)}</td>
              <td data-unit="Dec. MB/s">{speed(trial.decodeSpeed)}</td>
              <td>
                <Button
                  icon="download"
                  label={`Download as ${trial.format}`}
                  onClick={() => onDownload(trial.format)}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {failures.map(({ format, error }) => (
        <p key={format} class="hint">
          <b>{format}</b> has no result. {sentence(error)}
        </p>
      ))}
    </>
  );
}
