/** Says that a job is running or was cancelled, with the button that changes that. */
import type { JSX } from 'preact';
import { Button } from '../ui/Button.js';
import type { Job } from './useJob.js';

export function JobStatus({ job, doing }: { job: Job<unknown>; doing: string }): JSX.Element {
  const working = job.status === 'working';
  return (
    <div class="job" role="status">
      {(working || job.status === 'cancelled') && (
        <div class={working ? 'toast working' : 'toast'}>
          {working && <span class="spinner" />}
          {working ? doing : 'Cancelled.'}
          {working && job.fraction !== undefined && job.fraction < 1 && (
            <progress value={job.fraction} aria-label={doing} />
          )}
          <Button onClick={working ? job.cancel : job.restart}>
            {working ? 'Cancel' : 'Start again'}
          </Button>
        </div>
      )}
    </div>
  );
}
