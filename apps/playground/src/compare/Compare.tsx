/** The fourth view: every format on one file. */
import { FORMAT_NAMES } from '@dopql/catalog/names';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import sample from '../../../../docs/language.md?raw';
import { JobStatus } from '../jobs/JobStatus.js';
import { useJob } from '../jobs/useJob.js';
import type { ViewProps } from '../shell/route.js';
import { download } from '../ui/download.js';
import { FileOpener, type OpenedFile } from '../ui/FileOpener.js';
import { count, formatNumber } from '../ui/format.js';
import { Card, Intro } from '../ui/layout.js';
import { Problem } from '../ui/Problem.js';
import { toBytes } from '../ui/text.js';
import './compare.css';
import type { Measurements } from './measure.js';
import { Ranking } from './Ranking.js';
import { Scatter } from './Scatter.js';
import type { Request } from './worker.js';

const SAMPLE: OpenedFile = { name: 'language.md', bytes: toBytes(sample) };
const CONTEXTS = ['each byte alone', 'given the byte before', 'given the two before'];

const spawn = (): Worker => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

export default function Compare({ route }: ViewProps): JSX.Element {
  const [file, setFile] = useState(SAMPLE);
  const [wanted, setWanted] = useState<Request & OpenedFile>();
  const job = useJob<Request, Measurements>(spawn, file);
  const saving = useJob<Request, Uint8Array>(spawn, wanted);
  useEffect(() => {
    if (wanted && saving.result) download(`${wanted.name}.${wanted.format}`, saving.result);
  }, [saving.result]);

  function open(opened: OpenedFile): void {
    if (opened.bytes.length === 0) throw new Error('it is empty, so there is nothing to compare');
    setWanted(undefined);
    setFile(opened);
  }

  const { result } = job;
  const failure = job.failure ?? saving.failure;
  const ranked = (result?.trials ?? [])
    .filter((trial) => 'size' in trial)
    .sort((a, b) => a.size - b.size);
  const progress = `${result?.trials.length ?? 0} of ${FORMAT_NAMES.length} formats`;

  return (
    <>
      <Intro
        title="Every codec on your file"
        actions={<FileOpener primary active={route !== undefined} onOpen={open} />}
      >
        Drop any file on this page. Each result is decoded again and checked.
      </Intro>
      {failure && <Problem message={failure.message} />}
      {saving.status === 'working' ? (
        <JobStatus job={saving} doing={`Writing ${wanted?.format}…`} />
      ) : (
        <JobStatus job={job} doing={`Tried ${progress}…`} />
      )}

      <div class="summary">
        <Card title={file.name} aside={count(file.bytes.length, 'byte')}>
          {file === SAMPLE && <p class="hint">A sample: the manual of the diropql language.</p>}
          <dl class="entropies">
            {result?.entropies.map((bits, order) => (
              <div key={order}>
                <dt>
                  Order-{order} entropy, {CONTEXTS[order]}
                </dt>
                <dd>
                  <b>{formatNumber(bits, 3)}</b> bits a byte ·{' '}
                  {count(Math.ceil((bits * result.size) / 8), 'byte')}
                </dd>
              </div>
            ))}
          </dl>
          <p class="hint">
            No fixed code for single bytes beats order 0, the dashed line. Higher orders leave out
            the cost of their model, so they flatter a small file.
          </p>
        </Card>
        <Card title="Size and speed" aside="Rough below 100 kB">
          {result && <Scatter {...result} ranked={ranked} />}
        </Card>
      </div>
      {result && (
        <Card title="Smallest first" aside={progress}>
          <Ranking
            {...result}
            ranked={ranked}
            onDownload={(format) => setWanted({ ...file, format })}
          />
        </Card>
      )}
    </>
  );
}
