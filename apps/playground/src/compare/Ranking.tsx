/** Every format's size as a bar, smallest first, with its speeds and its file. */
import { FORMAT_SUMMARIES, type FormatName } from '@dopql/catalog/names';
import type { JSX } from 'preact';
import { Button } from '../ui/Button.js';
import { formatNumber, sentence } from '../ui/format.js';
import type { Measurements, Success } from './measure.js';
import { formatSpeed, MAX_SHARE, megabytesPerSecond } from './units.js';

const along = (share: number): string => `${(100 * Math.min(share, MAX_SHARE)) / MAX_SHARE}%`;

interface Props extends Measurements {
  ranked: Success[];
  onDownload(format: FormatName): void;
}

export function Ranking({ size, entropies, trials, ranked, onDownload }: Props): JSX.Element {
  const speed = (milliseconds: number): string =>
    formatSpeed(megabytesPerSecond(size, milliseconds));
  const entropy = along(entropies[0] / 8);
  return (
    <>
      <table class="ranking">
        <thead>
          <tr>
            <th scope="col">Format</th>
            <th scope="col">
              <span class="key entropy">Order-0 entropy</span>{' '}
              <span class="key">Original size</span>
            </th>
            <th scope="col">Bytes</th>
            <th scope="col">Share</th>
            <th scope="col">Encode MB/s</th>
            <th scope="col">Decode MB/s</th>
            <th scope="col">File</th>
          </tr>
        </thead>
        <tbody>
          {ranked.map((trial) => (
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
              <td data-unit="Enc. MB/s">{speed(trial.encodeMilliseconds)}</td>
              <td data-unit="Dec. MB/s">{speed(trial.decodeMilliseconds)}</td>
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
      {trials.map(
        (trial) =>
          'error' in trial && (
            <p key={trial.format} class="hint">
              <b>{trial.format}</b> has no result. {sentence(trial.error)}
            </p>
          ),
      )}
    </>
  );
}
