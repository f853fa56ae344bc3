/** The fourth view: every format on one file. */
import { formatsFor } from '@dopql/catalog/names';
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { unlessCompressed } from '../decompress/divert.js';
import { JobStatus } from '../jobs/JobStatus.js';
import { useJob } from '../jobs/useJob.js';
import { useKept } from '../shell/kept.js';
import type { ViewProps } from '../shell/route.js';
import { Button } from '../ui/Button.js';
import { download } from '../ui/download.js';
import { FileOpener } from '../ui/FileOpener.js';
import { count, formatNumber } from '../ui/format.js';
import { Card, Intro } from '../ui/layout.js';
import { MAX_FILE_MEBIBYTES, type OpenedFile } from '../ui/opened-file.js';
import { Problem } from '../ui/Problem.js';
import { TextBox } from '../ui/TextBox.js';
import './compare.css';
import type { Measurements } from './measure.js';
import { Ranking } from './Ranking.js';
import { Scatter } from './Scatter.js';
import { MIN_TIMED_SIZE } from './timing.js';
import { fileOf, readWork, SAMPLE, type Work } from './work.js';
import type { Request } from './worker.js';

const CONTEXTS = ['each byte alone', 'given the byte before', 'given the two before'];

const spawn = (): Worker => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

export default function Compare({ route }: ViewProps): JSX.Element {
  const [{ input, order }, keep] = useKept(readWork);
  const file = useMemo(() => fileOf(input), [input]);
  const [wanted, setWanted] = useState<Request & OpenedFile>();
  const job = useJob<Request, Measurements>(spawn, file);
  const saving = useJob<Request, Uint8Array>(spawn, wanted);
  useEffect(() => {
    if (wanted && saving.result) download(`${wanted.name}.${wanted.format}`, saving.result);
  }, [saving.result]);

  function compare(next: Work['input']): void {
    setWanted(undefined);
    keep((before) => ({ ...before, input: next }));
  }

  function open(opened: OpenedFile): void {
    if (opened.bytes.length === 0) throw new Error('it is empty, so there is nothing to compare');
    compare(opened);
  }

  const { result } = job;
  const failure = job.failure ?? saving.failure;
  const tried = result ? result.results.length + result.failures.length : 0;
  const progress = `${tried} of ${formatsFor(file.bytes).length} formats`;
  const timed = file.bytes.length >= MIN_TIMED_SIZE;

  return (
    <>
      <Intro
        title="Every codec on your file"
        actions={
          <FileOpener
            primary
            active={route !== undefined}
            onOpen={unlessCompressed('compare', open)}
          />
        }
      >
        Drop a file of up to {MAX_FILE_MEBIBYTES} MiB, or paste a text. Each result is decoded again
        and checked, and can be downloaded.
      </Intro>
      {failure && <Problem message={failure.message} />}
      {saving.status === 'working' ? (
        <JobStatus job={saving} doing={`Writing ${wanted?.format}…`} />
      ) : (
        <JobStatus job={job} doing={`Tried ${progress}…`} />
      )}

      <div class="summary">
        <Card
          title={input && typeof input === 'string' ? 'Your text' : file.name}
          aside={count(file.bytes.length, 'byte')}
        >
          {file === SAMPLE && <p class="hint">A sample: the pages of the manual.</p>}
          <TextBox
            name="Text to compare"
            content={typeof input === 'string' ? input : ''}
            placeholder="Paste or type a text to compare instead"
            onEdit={compare}
          />
          {file !== SAMPLE && (
            <div class="row">
              <Button icon="reset" onClick={() => compare(undefined)}>
                Back to the sample
              </Button>
            </div>
          )}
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
        <Card title="Size and speed">
          {timed && result && <Scatter {...result} />}
          {!timed && (
            <p class="empty">
              Speeds need {count(MIN_TIMED_SIZE, 'byte')} or more. With fewer, the clock would
              measure a codec’s setting up, and not its coding.
            </p>
          )}
        </Card>
      </div>
      {result && (
        <Card title="Every format" aside={progress}>
          <Ranking
            {...result}
            order={order}
            onOrder={(next) => keep((before) => ({ ...before, order: next }))}
            onDownload={(format) => setWanted({ ...file, format })}
          />
        </Card>
      )}
    </>
  );
}
