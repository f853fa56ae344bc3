/** The fifth view: the data in a compressed file. */
import { decompressedName } from '@dopql/catalog/endings';
import { FORMAT_NAMES, FORMAT_SUMMARIES, type FormatName } from '@dopql/catalog/names';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { JobStatus } from '../jobs/JobStatus.js';
import { useJob } from '../jobs/useJob.js';
import { handOver, useKept } from '../shell/kept.js';
import type { ViewProps } from '../shell/route.js';
import { Button } from '../ui/Button.js';
import { download } from '../ui/download.js';
import { FileOpener } from '../ui/FileOpener.js';
import { count, formatNumber } from '../ui/format.js';
import { Card, Figure, Intro } from '../ui/layout.js';
import { MAX_FILE_MEBIBYTES } from '../ui/opened-file.js';
import { PagedText } from '../ui/Paged.js';
import { Problem } from '../ui/Problem.js';
import './decompress.css';
import { MAX_OUTPUT_MEBIBYTES } from './limit.js';
import type { Request, Restored } from './restore.js';
import { readWork } from './work.js';

const spawn = (): Worker => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

export default function Decompress({ route }: ViewProps): JSX.Element {
  const [{ file, format, from }, keep] = useKept(readWork);
  const request = useMemo(() => file && { ...file, format }, [file, format]);
  const job = useJob<Request, Restored>(spawn, request);
  const { result, failure } = job;

  return (
    <>
      <Intro
        title="Decompress a file"
        actions={
          <FileOpener primary active={route !== undefined} onOpen={(file) => keep({ file })} />
        }
      >
        A file may have up to {MAX_FILE_MEBIBYTES} MiB, and its result up to {MAX_OUTPUT_MEBIBYTES}{' '}
        MiB.
      </Intro>
      <JobStatus job={job} doing="Decompressing…" />
      {!file && (
        <p class="empty drop-hint">
          Drop a file here: <code>.gz</code>, <code>.bz2</code>, <code>.Z</code>, zlib,{' '}
          <code>.flac</code>, <code>.dopqlz</code>, or any download from Compare.
        </p>
      )}
      {file && (
        <div class="decompress">
          <Card title={file.name} aside={count(file.bytes.length, 'byte')}>
            <label>
              Format
              <select
                value={format ?? ''}
                onChange={({ currentTarget }) =>
                  keep({ file, from, format: (currentTarget.value as FormatName) || undefined })
                }
              >
                <option value="">
                  {result && !format ? `Detected: ${FORMAT_SUMMARIES[result.format]}` : 'Detect'}
                </option>
                {FORMAT_NAMES.map((name) => (
                  <option key={name} value={name}>
                    {name}: {FORMAT_SUMMARIES[name]}
                  </option>
                ))}
              </select>
            </label>
            {failure && <Problem message={failure.message} />}
            {from && <p class="hint">This file looks compressed, so it was opened here.</p>}
            <div class="row">
              {from === 'pipeline' && (
                <Button
                  onClick={() =>
                    handOver(from, { source: { kind: 'message', content: file.bytes } })
                  }
                >
                  Encode this instead
                </Button>
              )}
              {from === 'compare' && (
                <Button onClick={() => handOver(from, { input: file })}>
                  Compare this instead
                </Button>
              )}
              <Button icon="clear" onClick={() => keep({})}>
                Clear
              </Button>
            </div>
          </Card>
          {result && <Result {...result} name={decompressedName(file.name)} />}
        </div>
      )}
    </>
  );
}

function Result(props: Restored & { name: string }): JSX.Element {
  const { name, data, checked, preview, trailingOffset } = props;
  return (
    <Card title="Result" aside={count(data.size, 'byte')}>
      <div class="row">
        <Button primary icon="download" onClick={() => download(name, data)}>
          Download {name}
        </Button>
      </div>
      <p class="hint">
        {checked
          ? 'The data matches the file’s checksum.'
          : 'This format has no checksum, so a damaged or cut-off file may give wrong data without an error.'}
      </p>
      {trailingOffset !== undefined && (
        <p class="warning" role="status">
          The compressed data ends at offset {formatNumber(trailingOffset)}. The rest of the file
          was ignored.
        </p>
      )}
      <Figure
        title={
          preview.length < data.size ? `The first ${count(preview.length, 'byte')}` : 'Contents'
        }
      >
        <PagedText name="Contents" text={preview} />
      </Figure>
    </Card>
  );
}
