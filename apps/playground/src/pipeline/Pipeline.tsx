/** The first view: a message and its `.dopqlz`, each of which can be edited, and the stages. */
import { isPacked } from '@dopql/container';
import type { JSX } from 'preact';
import { unlessCompressed } from '../decompress/divert.js';
import { JobStatus } from '../jobs/JobStatus.js';
import { useJob } from '../jobs/useJob.js';
import { fieldsOf, MAX_SHARED_LENGTH, shareLink, useKept } from '../shell/kept.js';
import type { ViewProps } from '../shell/route.js';
import { Button } from '../ui/Button.js';
import { CopyButton } from '../ui/CopyButton.js';
import { download } from '../ui/download.js';
import { FileOpener } from '../ui/FileOpener.js';
import { count } from '../ui/format.js';
import { Card, Intro } from '../ui/layout.js';
import { manualPage } from '../ui/manual.js';
import type { OpenedFile } from '../ui/opened-file.js';
import { Problem } from '../ui/Problem.js';
import { exactText } from '../ui/text.js';
import { MAX_EDITABLE, TextBox } from '../ui/TextBox.js';
import { About } from './About.js';
import type { Conversion, Source } from './convert.js';
import './pipeline.css';
import { sourceOf } from './source-of.js';
import { Stages } from './Stages.js';

const EXAMPLE: Source = {
  kind: 'message',
  content: 'Hello world! Edit this message, and watch every stage below follow it.',
};

const spawn = (): Worker => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

function linkTo(packed: string): string {
  // A link holds ASCII. Anything else can only be prose, quoting or white space around the message.
  // Line breaks stay, since a quoting prefix is known by them.
  return shareLink(
    'pipeline',
    packed.replace(/[^\n\r!-~]/g, (other) => (other.trim() ? '.' : ' ')).trim(),
  );
}

interface Work {
  /** Work without a source has been cleared. */
  source?: Source;
  /** The exact bytes of a file that was taken for a `.dopqlz`, in case it is a message after all. */
  opened?: Uint8Array;
}

/** A link carries a `.dopqlz` alone. */
function readWork(found: unknown): Work {
  if (found === undefined) return { source: EXAMPLE };
  if (typeof found === 'string') return { source: { kind: 'packed', content: found } };
  const { source, opened } = fieldsOf(found);
  const { kind, content } = fieldsOf(source);
  if (kind === 'message' && content instanceof Uint8Array) return { source: { kind, content } };
  const known = kind === 'message' || kind === 'packed' || kind === 'program';
  if (!known || typeof content !== 'string') return {};
  return { source: { kind, content }, opened: opened instanceof Uint8Array ? opened : undefined };
}

export default function Pipeline({ route }: ViewProps): JSX.Element {
  const [{ source, opened }, keep] = useKept(readWork);
  const edit = (next: Source | undefined): void => keep({ source: next });
  const job = useJob<Source, Conversion>(spawn, source);
  const { result, shown, failure } = job;

  const message = source?.kind === 'message' ? source.content : (shown?.message ?? '');
  const packed = source?.kind === 'packed' ? source.content : (shown?.packed ?? '');
  const failedSide = failure && (source?.kind === 'packed' ? 'packed' : 'message');
  const misplaced =
    typeof message === 'string' && message.length <= MAX_EDITABLE && isPacked(message);
  const shareable = result && result.packed.length <= MAX_SHARED_LENGTH;

  function open(file: OpenedFile): void {
    const next = sourceOf(file);
    keep({ source: next, opened: next.kind === 'packed' ? file.bytes : undefined });
  }

  return (
    <>
      <Intro
        title="From a message to .dopqlz, and back"
        actions={
          <>
            <Button icon="clear" onClick={() => edit(undefined)}>
              Clear
            </Button>
            <FileOpener active={route !== undefined} onOpen={unlessCompressed('pipeline', open)} />
          </>
        }
      >
        Type a message, paste a .dopqlz or drop a file.{' '}
        <strong>This is obfuscation, not encryption:</strong> anyone can read it.{' '}
        <a href={manualPage('format')}>How it works</a>
      </Intro>

      <div class="columns">
        <Card title="Message" aside={result && count(result.message.length, 'byte')}>
          <TextBox
            name="Message"
            content={message}
            placeholder="Type a message to encode"
            invalid={failedSide === 'message'}
            stale={shown !== result && source?.kind !== 'message'}
            onEdit={(content) => edit({ kind: 'message', content })}
          />
          {failure && failedSide === 'message' && <Problem message={failure.message} />}
          <div class="row">
            <CopyButton
              label="Copy the message"
              text={result && (() => new TextDecoder().decode(result.message))}
            />
            <Button
              icon="download"
              label="Download the message"
              disabled={!result}
              onClick={() => result && downloadMessage(result.message)}
            >
              Download
            </Button>
            {misplaced && (
              <Button primary onClick={() => edit({ kind: 'packed', content: message })}>
                Decode this instead
              </Button>
            )}
          </div>
        </Card>

        <Card title=".dopqlz" aside={result && count(result.packed.length, 'character')}>
          <TextBox
            name=".dopqlz"
            content={packed}
            placeholder="Paste a .dopqlz to decode"
            invalid={failedSide === 'packed'}
            stale={shown !== result && source?.kind !== 'packed'}
            onEdit={(content) => edit(content ? { kind: 'packed', content } : undefined)}
          />
          {failure && failedSide === 'packed' && <Problem {...failure} text={packed} />}
          <div class="row">
            <CopyButton label="Copy the .dopqlz" text={result && (() => result.packed)} />
            <Button
              icon="download"
              label="Download the .dopqlz"
              disabled={!result}
              onClick={() => result && download('message.dopqlz', result.packed)}
            >
              Download
            </Button>
            <CopyButton
              icon="link"
              label="Share a link"
              text={shareable ? () => linkTo(result.packed) : undefined}
            >
              {result && !shareable ? 'Too long to share' : 'Share'}
            </CopyButton>
            {(opened || failedSide === 'packed') && (
              <Button
                primary={!!failure}
                onClick={() => edit({ kind: 'message', content: opened ?? packed })}
              >
                Encode this instead
              </Button>
            )}
          </div>
        </Card>
      </div>

      <JobStatus job={job} doing={result ? 'Working out the stages…' : 'Converting…'} />
      {typeof shown?.detail === 'object' && (
        <div class={result ? 'stack' : 'stack stale'}>
          <Stages {...shown} detail={shown.detail} />
        </div>
      )}
      {shown?.detail === 'too long' && <p class="empty">Too long to show the stages.</p>}
      {!source && <p class="empty">The stages appear here as you type.</p>}
      <About />
    </>
  );
}

function downloadMessage(message: Uint8Array): void {
  download(exactText(message) === undefined ? 'message.bin' : 'message.txt', message);
}
